#include "reprove/harness/analysis/order_gates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reprove/harness/analysis/broken_rows.hpp"
#include "reprove/harness/analysis/printed/search.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {
namespace {

// Papers repeat the header "order" after each error, so the nearest to the right is meant.
std::size_t order_column_for(const Table& table, std::size_t error_column,
                             const std::string& name) {
  const std::vector<std::size_t> columns = columns_named(table, name);
  const auto next = std::ranges::upper_bound(columns, error_column);
  return next != columns.end() ? *next : named_column(table, name);
}

// A name that is repeated as often as its columns are takes them in turn. The last word of a name
// will do if no other has it, so that L2 finds "max L2".
std::size_t error_column(const Table& table, const Strings& names, std::size_t i) {
  std::vector<std::size_t> columns = columns_named(table, names[i]);
  if (std::ranges::count(names, names[i]) > 1 &&
      std::ranges::count(names, names[i]) <= std::ssize(columns))
    return columns[std::count(names.begin(), names.begin() + static_cast<std::ptrdiff_t>(i),
                              names[i])];
  if (!columns.empty()) return named_column(table, names[i]);
  for (std::size_t column = 0; column < table.columns().size(); ++column) {
    if (table.columns()[column].ends_with(" " + names[i])) columns.push_back(column);
  }
  return columns.size() == 1 ? columns[0] : table.column(names[i]);
}

RowList all_rows(std::size_t count) {
  RowList rows(count);
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

// Where they make no studies, the rows stay together, so that what is wrong with them is said.
std::vector<printed::Study> groups_of(const printed::Panel& panel, const Resolution& resolution) {
  std::vector<printed::Study> groups = printed::studies_of(panel, resolution.column);
  std::size_t grouped = 0;
  for (const printed::Study& group : groups)
    grouped += group.rows.size() > 1 ? group.rows.size() : 0;
  if (grouped < panel.row_count()) return {{all_rows(panel.row_count())}};
  return groups;
}

printed::TableVerdict judge_printed(const Table& table, const printed::Panel& panel,
                                    const printed::Question& question) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const printed::Entry& order = panel.at(row, question.orders);
    if (order.has_number()) ++count;
    if (order.kind == printed::Entry::Kind::word)
      throw Error("{}: '{}' is no order", table.where(row, question.orders), one_line(order.text));
  }
  const std::string name = one_line(table.columns()[question.orders]);
  if (count == 0) throw Error("{}: column '{}' has no orders to check", table.source(), name);
  printed::TableVerdict verdict = printed::judge(panel, question);
  if (verdict.findings.empty() && (verdict.following == 0 || verdict.following < verdict.orders))
    throw Error("{}: not every order in column '{}' has the errors and grids to check it by",
                table.source(), name);
  return verdict;
}

ErrorStudy::Gate gate_on(const Convergence& study, const ExpectedOrder& expected) {
  using enum ErrorStudy::Gate;
  if (study.rows_without_error > 0) return lacks_errors;  // a run that blew up often leaves a blank
  return expected.is_met_by(study.orders) ? met : missed;
}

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

}  // namespace

Resolution chosen_resolution(const Table& table, const GridChoice& choice) {
  if (choice.step.has_value() == choice.cells.has_value())
    throw Error("give either --step COLUMN or --cells COLUMN");
  const std::size_t column = named_column(table, choice.column());
  Strings labels;
  for (std::size_t row = 0; row < table.row_count(); ++row)
    labels.push_back(table.label(row, column));
  const std::string& name = table.columns()[column];
  const Refinement said = choice.cells     ? Refinement::count
                          : choice.as_step ? Refinement::step
                                           : Refinement::unsaid;
  Resolution resolution = read_resolution(column, name, labels, said);
  if (resolution.is_grid) return resolution;
  if (resolution.looks_like_levels) {
    throw Error(
        "'{}' looks like levels of refinement, which give no order; name a column of steps, or "
        "insist with --cells or --as-step",
        one_line(name));
  }
  if (choice.cells && !read_resolution(column, "", labels, Refinement::unsaid).is_count)
    throw Error("--cells: '{}' does not hold whole numbers; use --step", one_line(name));
  if (choice.dimensions != 1 && !resolution.is_count)
    throw Error("--dimensions goes with a count of cells, not with a step");
  resolution.dimensions = choice.dimensions;
  return resolution;
}

bool ErrorColumn::passed() const {
  using enum ErrorStudy::Gate;
  return (!printed || printed->findings.empty()) && std::ranges::all_of(studies, [](auto& study) {
           return study.gate == unasked || study.gate == met;
         });
}

std::vector<ErrorColumn> study_errors(const Table& table, const Resolution& resolution,
                                      const Strings& errors, const Strings& printed_orders,
                                      const std::optional<ExpectedOrder>& expected) {
  require_no_broken_row(table);
  const printed::Panel panel = printed::panel_of(table);
  const std::vector<printed::Study> groups = groups_of(panel, resolution);
  std::vector<ErrorColumn> columns(errors.size());
  for (std::size_t i = 0; i < errors.size(); ++i) {
    ErrorColumn& found = columns[i];
    found.column = error_column(table, errors, i);
    for (const printed::Study& group : groups) {
      ErrorStudy& study = found.studies.emplace_back(
          ErrorStudy{group.name, convergence(table, group.rows, resolution, found.column)});
      if (expected) study.gate = gate_on(study.convergence, *expected);
    }
    if (printed_orders.empty()) continue;
    const std::string& name = printed_orders[std::min(i, printed_orders.size() - 1)];
    found.printed = judge_printed(table, panel,
                                  {order_column_for(table, found.column, name),
                                   found.column,
                                   {resolution.column, resolution.dimensions}});
  }
  return columns;
}

ValueStudy study_values(const Table& table, const Resolution& resolution, const std::string& name,
                        const ValueGates& gates) {
  require_no_broken_row(table);
  ValueStudy study{error_column(table, {name}, 0)};
  study.grids = grids_with_values(table, all_rows(table.row_count()), resolution, study.column);
  study.blank_rows = table.row_count() - study.grids.size();
  std::vector<double> steps;
  std::vector<double> values;
  double printed = 0;
  for (const ColumnPrecision precision(table, study.column); const auto& grid : study.grids) {
    steps.push_back(grid.step);
    values.push_back(grid.value);
    printed = printed_unit(precision.restored(table.finite_number(grid.row, study.column)));
  }
  study.found = extrapolate(steps, values, printed);
  study.failures = failures_of(study.found, gates, study.blank_rows);
  return study;
}

}  // namespace reprove
