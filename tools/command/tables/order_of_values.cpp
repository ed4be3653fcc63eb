#include "reprove/tools/command/tables/order_of_values.hpp"

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/json.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove::cli {
namespace {

Strings notes_on(const Table& table, const ValueStudy& study) {
  Strings notes = table.data().all_notes();
  if (study.blank_rows > 0)
    notes.push_back("left out for want of a value: " + counted(study.blank_rows, "row"));
  return notes;
}

Json json_of(const Extrapolation& found, const Strings& failures, const Strings& notes) {
  const auto& three = found.richardson;
  const auto& fit = found.least_squares;
  const std::optional<double> index = found.gci();
  return {{"format", 1},
          {"passed", failures.empty()},
          {"convergence", name(found.trend)},
          {"order", three ? Json(three->order) : Json()},
          {"limit", three ? Json(three->limit) : Json()},
          {"gci", index ? Json(*index) : Json()},
          {"least_squares", fit ? Json{{"order", fit->order}, {"limit", fit->limit}} : Json()},
          {"steps", found.steps},
          {"values", found.values},
          {"warnings", found.warnings},
          {"failures", failures},
          {"notes", notes}};
}

}  // namespace

void print_as_json(const Table& table, const ValueStudy& study) {
  fmt::print("{}\n", json_text(json_of(study.found, study.failures, notes_on(table, study)), 1));
}

void print_values(const Table& table, const Resolution& resolution, const ValueStudy& study,
                  const ValueGates& gates) {
  const Extrapolation& found = study.found;
  const Strings& failures = study.failures;
  std::string text;
  const auto add_line = [&](std::string_view grid, std::string_view value) {
    text += fmt::format("{:>24}  {}\n", one_line(grid), one_line(value));
  };
  add_line(table.columns()[resolution.column], table.columns()[study.column]);
  for (const auto& grid : study.grids)
    add_line(table.text(grid.row, resolution.column), table.text(grid.row, study.column));
  text += "\n";
  add_line("convergence", name(found.trend));
  for (const auto& [label, value] : found.summary()) {
    if (value) add_line(label, fmt::format("{:.7g}", *value));
  }
  for (const std::string& warning : found.warnings) {
    if (std::ranges::count(failures, warning) == 0) text += "warning: " + warning + "\n";
  }
  for (const std::string& note : notes_on(table, study)) text += "note: " + note + "\n";
  for (const std::string& failure : failures) text += "FAILED: " + failure + "\n";
  if (failures.empty() && (gates.order || gates.largest_gci)) text += "ok: as expected\n";
  fmt::print("{}", printable(text));
}

}  // namespace reprove::cli
