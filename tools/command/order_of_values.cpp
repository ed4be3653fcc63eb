#include "reprove/tools/command/order_of_values.hpp"

#include "reprove/harness/analysis/extrapolation.hpp"
#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/json.hpp"
#include "reprove/harness/data/precision.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove::cli {
namespace {

Strings failures_of(const Extrapolation& found, const ValueGates& gates, std::size_t blank_rows) {
  const bool is_gated = gates.order || gates.largest_gci;
  if (!found.richardson || (is_gated && found.trend != Trend::monotone))
    return {found.warnings.at(0)};
  if (is_gated && blank_rows > 0)  // a run that blew up often leaves a blank
    return {counted(blank_rows, "row") + " without a value, so nothing is judged"};
  Strings failures;
  if (const auto& expected = gates.order) {
    const ObservedOrders orders{found.richardson->order,
                                found.least_squares ? found.least_squares->order : std::nan("")};
    if (std::isnan(expected->judged(orders))) {
      failures.emplace_back("there is no least-squares order, which needs four grids that fit one");
    } else if (!expected->is_met_by(orders)) {
      failures.push_back(
          fmt::format("the order is {:.4f}, expected {}{} within {}", expected->judged(orders),
                      expected->or_higher ? "at least " : "", expected->order, expected->within));
    }
  }
  if (const double index = found.gci().value_or(HUGE_VAL);
      gates.largest_gci && index > *gates.largest_gci)
    failures.push_back(
        fmt::format("the GCI is {:.4g} as a fraction, and may be {}", index, *gates.largest_gci));
  return failures;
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

bool report_values(const Table& table, const Resolution& resolution, std::size_t column,
                   const ValueGates& gates, bool as_json) {
  const auto grids = grids_with_values(table, resolution, column);
  std::string text;
  const auto add_line = [&](std::string_view grid, std::string_view value) {
    text += fmt::format("{:>24}  {}\n", one_line(grid), one_line(value));
  };
  add_line(table.columns()[resolution.column], table.columns()[column]);
  std::vector<double> steps;
  std::vector<double> values;
  double printed = 0;
  for (const ColumnPrecision precision(table, column); const auto& grid : grids) {
    steps.push_back(grid.step);
    values.push_back(grid.value);
    printed = printed_unit(precision.restored(table.finite_number(grid.row, column)));
    add_line(table.text(grid.row, resolution.column), table.text(grid.row, column));
  }
  const Extrapolation found = extrapolate(steps, values, printed);
  const std::size_t blank_rows = table.row_count() - grids.size();
  const Strings failures = failures_of(found, gates, blank_rows);
  Strings notes = table.data().all_notes();
  if (blank_rows > 0)
    notes.push_back("left out for want of a value: " + counted(blank_rows, "row"));
  if (as_json) {
    fmt::print("{}\n", json_text(json_of(found, failures, notes), 1));
    return failures.empty();
  }
  text += "\n";
  add_line("convergence", name(found.trend));
  for (const auto& [label, value] : found.summary()) {
    if (value) add_line(label, fmt::format("{:.7g}", *value));
  }
  for (const std::string& warning : found.warnings) {
    if (std::ranges::count(failures, warning) == 0) text += "warning: " + warning + "\n";
  }
  for (const std::string& note : notes) text += "note: " + note + "\n";
  for (const std::string& failure : failures) text += "FAILED: " + failure + "\n";
  if (failures.empty() && (gates.order || gates.largest_gci)) text += "ok: as expected\n";
  fmt::print("{}", printable(text));
  return failures.empty();
}

}  // namespace reprove::cli
