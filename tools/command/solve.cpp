#include "reprove/tools/command/solve.hpp"

#include <cmath>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/tables/csv.hpp"
#include "reprove/harness/tables/number.hpp"
#include "reprove/reports/gnuplot.hpp"
#include "reprove/tools/command/suite_options.hpp"

namespace reprove::cli {
namespace {

std::string fields_csv(const Columns& fields) {
  Strings line;
  for (const auto& [name, values] : fields) line.push_back(name);
  std::string text = csv_line(line);
  for (std::size_t row = 0; row < fields[0].second.size(); ++row) {
    line.clear();
    for (const auto& [name, values] : fields) line.push_back(full_precision(values[row]));
    text.append(join(line, ",")) += '\n';
  }
  return text;
}

}  // namespace

std::vector<Option> SolveOptions::kernel_options() {
  return {
      kernel_option(execution_.kernel), simd_option(),
      integer("--threads", "At most so many; all cores by default", execution_.threads, 1, 1024)};
}

std::vector<Option> SolveOptions::output_options() {
  return {flag("--json", "Print the measures as JSON", json_),
          text("--out", "FILE.csv", "Write the fields", fields_file_),
          text("--plot", "FILE", "Draw the fields: .svg, .png or .pdf", plot_file_)};
}

void SolveOptions::require_writable() const {
  if (plot_file_) reports::require_image_name(*plot_file_);
  for (const auto& file : {fields_file_, plot_file_}) {
    if (file) require_writable_file(*file);
  }
}

void require_writable_file(const Path& file) {
  if (std::filesystem::is_directory(file)) throw Error("{} is a folder, not a file", file.string());
  if (!std::filesystem::exists(file))
    require_writable_folder(std::filesystem::absolute(file).parent_path());
}

void write_image(const Path& file, const reports::Drawing& drawing) {
  if (!drawing.failure.empty()) throw Error("cannot draw {}: {}", file.string(), drawing.failure);
  write_file(file, drawing.image);
}

void SolveOptions::write(const std::string& description, const Measures& measures,
                         const Columns& fields, const Plot& plot) const {
  Strings lines;
  for (const auto& [name, value] : measures) {
    if (json_) {
      lines.push_back(json_string(name) + ": " +
                      (std::isfinite(value) ? fmt::format("{}", value) : "null"));
    } else if (!std::isnan(value)) {
      lines.push_back(fmt::format("{:<15} {:.11g}", one_line(name), value));
    }
  }
  fmt::print("{}\n", json_ ? "{" + join(lines) + "}" : description + "\n" + join(lines, "\n"));
  if (fields_file_) write_file(*fields_file_, fields_csv(fields));
  if (plot_file_) write_image(*plot_file_, reports::draw(plot, *plot_file_));
}

Subcommand solve_command() {
  return {.name = "solve",
          .help = "Run one case of a family",
          .subcommands = {solve_wave1d_command(), solve_wave2d_command(), solve_bbm_command(),
                          solve_burgers_command()}};
}

}  // namespace reprove::cli
