#include "reprove/tools/command/solve.hpp"

#include <cmath>

#include "reprove/harness/base/json.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/reports/gnuplot.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"
#include "solve_commands.hpp"

namespace reprove::cli {
namespace {

Option option_for(const Parameter& parameter) {
  using enum Parameter::Kind;
  Option option{.name = "--" + parameter.name,
                .value = parameter.placeholder,
                .help = parameter.help,
                .choices = {parameter.choices.begin(), parameter.choices.end()}};
  switch (parameter.kind) {
    case number: option.value = "X"; break;
    case integer: option.value = "N"; break;
    case choice: option.value = join(option.choices, "|"); break;
    case interval:
      std::tie(option.value, option.arity) = std::pair("A B", Option::Arity::two);
      break;
    case pairs: option.arity = Option::Arity::repeated_pair; break;
    case flag: option.arity = Option::Arity::flag; break;
    case text: break;
  }
  option.set = [parameter, valid = option.choices](const Strings& words) {
    Parameter::Value value;
    if (parameter.kind == choice || parameter.kind == text) {
      value.text = words[0];
      if (parameter.kind == choice && std::ranges::count(valid, value.text) == 0)
        throw Error("{}", unknown_name("value", value.text, valid));
      if (value.text.empty()) throw Error("the value is empty");
    } else if (parameter.kind != flag) {
      for (const std::string& word : words) value.numbers.push_back(finite_number(word));
    }
    if (parameter.kind == pairs && words.size() % 2 != 0)
      throw Error("each needs {}", parameter.placeholder);
    parameter.set(value);
  };
  return option;
}

}  // namespace

std::vector<Option> options_for(const Parameters& parameters, const Parameters& defaults) {
  std::vector<Option> options;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    std::string& help = options.emplace_back(option_for(parameters[i])).help;
    if (const std::string shown = defaults[i].shown(); !shown.empty())
      help += (help.empty() ? "" : "; ") + shown + " by default";
  }
  return options;
}

void warn_of_idle(const Parameters& parameters, const Parameters& defaults) {
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (!parameters[i].has_effect && parameters[i].shown() != defaults[i].shown())
      warn(
          fmt::format("--{} has no effect with this scheme and these options", parameters[i].name));
  }
}

std::vector<Option> SolveOptions::kernel_options() {
  return {kernel_option(execution_.kernel), simd_option()};
}

Option SolveOptions::threads_option() {
  return integer("--threads", "At most so many; all cores by default", execution_.threads, 1, 1024);
}

std::vector<Option> SolveOptions::output_options() {
  return {flag("--json", "Print the measures as JSON", json_),
          text("--out", "FILE", "Write the fields: .npy, .vtu, .vtk, or else CSV", fields_file_),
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

void SolveOptions::write(const std::string& description, const NamedValues& measures,
                         const Columns& fields, const Plot& plot,
                         std::size_t nodes_per_cell) const {
  Json object = Json::object();
  Strings lines{description};
  for (const auto& [name, value] : measures) {
    object[name] = number_in_json(value);
    if (!std::isnan(value)) lines.push_back(fmt::format("{:<15} {:.11g}", one_line(name), value));
  }
  fmt::print("{}\n", json_ ? json_text(object) : join(lines, "\n"));
  if (fields_file_) write_file(*fields_file_, fields_file(*fields_file_, fields, nodes_per_cell));
  if (plot_file_) write_image(*plot_file_, reports::draw(plot, *plot_file_));
}

Subcommand solve_command() {
  return {.name = "solve", .help = "Run one case of a family", .subcommands = solve_commands()};
}

}  // namespace reprove::cli
