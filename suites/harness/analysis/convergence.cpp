#include "reprove/harness/analysis/convergence.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reprove/harness/analysis/order.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/data/table_data.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove {
namespace {

Number positive(const Table& table, std::size_t row, std::size_t column) {
  const Number number = table.finite_number(row, column);
  if (number.value > 0) return number;
  throw Error("{}: {} is not positive, so it gives no order", table.where(row, column),
              number.value);
}

double step_of(const Table& table, const Resolution& resolution, std::size_t row) {
  const std::optional<double> step = resolution.step(table.label(row, resolution.column));
  return step ? *step : positive(table, row, resolution.column).value;  // which says what is wrong
}

bool are_levels(std::vector<double> values) {
  std::ranges::sort(values);
  return values.size() > 2 && values[0] < 10 &&
         std::ranges::adjacent_find(values, [](double a, double b) { return b != a + 1; }) ==
             values.end();
}

}  // namespace

std::optional<double> Resolution::step(const std::string& label) const {
  // A grid has the geometric mean of its steps on the unit square or cube.
  if (const auto sides = grid_sides(is_grid ? label : ""); !sides.empty()) {
    const double cells = std::accumulate(sides.begin(), sides.end(), 1.0, std::multiplies());
    return std::pow(cells, -1.0 / static_cast<double>(sides.size()));
  }
  const auto number = parse_number(label);
  if (!number || !(number->value > 0) || !std::isfinite(number->value)) return std::nullopt;
  return is_count ? std::pow(number->value, -1.0 / dimensions) : number->value;
}

bool looks_like_count(const std::string& name, const std::vector<double>& values) {
  const std::string key = label_key(name);
  const Strings steps{"h",     "dx", "dy",   "dz",       "dr",        "dt",     "tau",
                      "\\tau", "τ",  "step", "stepsize", "step_size", "spacing"};
  const bool names_a_step = std::ranges::count(steps, key) > 0 ||
                            key.find("delta") != std::string::npos || key.starts_with("Δ") ||
                            key.starts_with("h_") || key.starts_with("dx") || key.starts_with("dt");
  return (!names_a_step || key.starts_with("1/")) && std::ranges::all_of(values, [](double value) {
           return value >= 1 && value == std::floor(value);
         });
}

Resolution read_resolution(std::size_t column, const std::string& name, const Strings& labels,
                           Refinement said) {
  if (!grids_in(labels).empty()) return {.column = column, .is_count = true, .is_grid = true};
  std::vector<double> values;
  for (const std::string& label : labels) {
    if (const auto number = parse_number(label)) values.push_back(number->value);
  }
  const bool is_guessed_count = said == Refinement::unsaid && looks_like_count(name, values);
  return {.column = column,
          .is_count = is_guessed_count || said == Refinement::count,
          .looks_like_levels = is_guessed_count && are_levels(values)};
}

ObservedOrders observed_orders(const std::vector<double>& steps,
                               const std::vector<double>& errors) {
  if (std::ranges::min(errors) <= 0) throw Error("an order needs positive errors");
  return {pairwise_orders(steps, errors).back(), fitted_order(steps, errors)};
}

bool ExpectedOrder::is_met_by(const ObservedOrders& observed) const {
  const double excess = judged(observed) - order;
  return excess >= -within && (or_higher || excess <= within);
}

std::vector<Convergence::Grid> grids_with_values(const Table& table, const RowList& rows,
                                                 const Resolution& resolution, std::size_t column) {
  std::vector<Convergence::Grid> grids;
  for (const std::size_t row : rows) {
    if (!is_missing_value(table.text(row, column)))
      grids.push_back(
          {row, step_of(table, resolution, row), table.finite_number(row, column).value});
  }
  std::ranges::stable_sort(grids, std::greater(), &Convergence::Grid::step);
  const auto repeat = std::ranges::adjacent_find(grids, {}, &Convergence::Grid::step);
  if (repeat == grids.end()) return grids;
  throw Error(
      "{}: the same grid as on line {}; each study needs two grids or more, all different; {}",
      table.where(repeat[1].row, resolution.column), table.line(repeat->row),
      see_table(table.source()));
}

Convergence convergence(const Table& table, const RowList& rows, const Resolution& resolution,
                        std::size_t error_column) {
  Convergence result{grids_with_values(table, rows, resolution, error_column)};
  auto& grids = result.grids;
  // In a plot, those rows belong to other curves.
  result.rows_without_error = table.data().is_drawn() ? 0 : rows.size() - grids.size();
  std::vector<double> steps;
  std::vector<double> errors;
  for (const auto& grid : grids) {
    steps.push_back(grid.step);
    errors.push_back(positive(table, grid.row, error_column).value);
  }
  if (grids.size() < 2) {
    throw Error("{}: an order needs two grids, and column '{}' has {}; {}", table.source(),
                one_line(table.columns()[error_column]), grids.size(), see_table(table.source()));
  }
  const std::vector<double> orders = pairwise_orders(steps, errors);
  for (std::size_t i = 0; i < orders.size(); ++i) grids[i + 1].order = orders[i];
  result.orders = observed_orders(steps, errors);
  return result;
}

}  // namespace reprove
