// Neither paper prints a 2D table. These hold the numbers behind their figures and conclusions.
#include <fmt/format.h>

#include "reprove/harness/check/results/table_plot.hpp"
#include "reprove/suites/wave2d/experiments.hpp"
#include "reprove/suites/wave2d/family.hpp"

namespace reprove::wave2d {
namespace {

using enum Scheme;

struct Column {
  std::string label;
  std::function<Recipe<double>(int cells)> at;
  std::function<std::optional<Tolerance>(int cells)> tolerance;  ///< if not round_off_spread
};

struct Panel {
  std::string title;
  std::size_t first_column;
  std::size_t columns;
};

struct Declaration {
  Suite suite;
  std::string title;
  std::string caption;
  int coarsest;
  int finest;
  int finest_in_tier;
  std::vector<Column> columns;
  Figure figure;  // without its panels
  TablePlot plot;
  std::vector<Panel> panels;
  int finest_recorded = finest;  ///< in its baseline
};

Suite to_suite(Declaration table) {
  TableShape shape{.row_keys = {"N"}};
  for (const Column& column : table.columns) shape.columns.push_back(column.label);
  for (int cells = table.coarsest; cells <= table.finest; cells *= 2)
    shape.rows.push_back({std::to_string(cells)});
  std::vector<TablePlot> plots;
  for (const Panel& panel : table.panels) {
    TablePlot& plot = plots.emplace_back(table.plot);
    plot.title = panel.title;
    plot.first_column = panel.first_column;
    plot.column_count = panel.columns;
  }
  if (table.finest_in_tier == table.coarsest) plots.clear();  // one grid shows no trend

  const auto recipe = [&](std::size_t row, std::size_t column) {
    return table.columns[column].at(table.coarsest << row);
  };
  TableSpec spec = own_table(shape, recipe, round_off_spread, table.figure, plots);
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    Cell& cell = spec.cells[i];
    const int cells = table.coarsest << (i / table.columns.size());
    if (cells > table.finest_in_tier) cell.recipe.reset();
    cell.is_unrecorded = cells > table.finest_recorded;
    if (const auto& tolerance = table.columns[i % table.columns.size()].tolerance)
      cell.baseline_tolerance = tolerance(cells);
  }
  table.suite.title = table.title;
  table.suite.caption = table.caption;
  table.suite.table = std::move(spec);
  return std::move(table.suite);
}

template <class Value>
std::vector<Column> columns_for(const std::vector<Method>& methods, Value value) {
  std::vector<Column> columns;
  for (const Method method : methods) {
    columns.push_back({method.label(), [=](int cells) { return value(method, cells); }});
  }
  return columns;
}

const TablePlot error_plot{.x = {"N", 2}, .y = {"L2 error", 10}, .slope_points = 2};
constexpr const char* slopes = "Slopes are those between the two finest grids.";

Declaration errors(const Experiments& e) {
  auto columns = columns_for(nine_methods(), [&e](Method method, int cells) {
    return e.error(e.gaussian(method, cells, 0.1));
  });
  columns.push_back({"Ham., pointwise", [&e](int cells) {
                       return e.error(e.gaussian({hamiltonian}, cells, 0.1), true);
                     }});
  return {e.suite("errors", fmt::format("-{}", e.sizes.reference)),
          "Errors",
          fmt::format("The Gaussian at t = 0.1: the error (41) against conservative cubic DG with "
                      "N = {}; the paper has N = 1024.",
                      e.sizes.reference),
          8,
          128,
          128,
          columns,
          {"figure-6", "Figure 6", slopes},
          error_plot,
          {{"Conservative DG", 0, 4}, {"Dissipative DG", 4, 4}, {"Hamiltonian scheme", 8, 2}}};
}

Declaration orders(const Experiments& e) {
  std::vector<Column> columns = errors(e).columns;
  for (Column& column : columns)
    column.at = [error = column.at](int cells) { return order(error(cells / 2), error(cells)); };
  return {e.suite("orders", fmt::format("-{}", e.sizes.reference)),
          "Observed orders",
          "The orders of those errors, from N/2 to N.",
          16,
          128,
          128,
          columns};
}

Declaration linear(const Experiments& e) {
  std::vector<Method> methods = nine_methods();
  methods.insert(methods.end(), {{fd_conservative}, {fd_dissipative}});
  return {e.suite("linear-wave"),
          "The linear wave equation",
          "Ours. With α = β = 1.5 the standing wave has a solution in closed form. These are the "
          "errors against it at t = 0.1; for the last three schemes, at the grid points.",
          8,
          128,
          128,
          columns_for(methods,
                      [&e](Method method, int cells) { return e.linear_error(method, cells); }),
          {"convergence", "Convergence to the exact solution", slopes},
          error_plot,
          {{"Conservative DG", 0, 4}, {"Dissipative DG", 4, 4}, {"Finite differences", 8, 3}}};
}

Declaration late_errors(const Experiments& e) {
  std::vector<Method> methods = nine_methods();
  methods.pop_back();
  return {e.suite("late-errors", fmt::format("-{}", e.sizes.late_reference)),
          "Errors at t = 0.5",
          fmt::format("The errors behind Figure 7, against conservative cubic DG with N = {}; the "
                      "paper has N = 1024.",
                      e.sizes.late_reference),
          8,
          128,
          e.sizes.late_errors,
          columns_for(methods, [&e](Method method, int cells) {
            return e.error(e.gaussian(method, cells, 0.5));
          })};
}

Declaration bifurcation(const Experiments& e) {
  std::vector<Column> columns;
  for (const Scheme other : {hamiltonian, dg_dissipative}) {
    for (int snapshot = 0; snapshot < 3; ++snapshot) {
      columns.push_back({fmt::format("{}, t={}", other == hamiltonian ? "Ham." : "diss",
                                     std::array{"10/3", "20/3", "10"}.at(snapshot)),
                         [=, &e](int cells) {
                           return e.distance_between(e.pulse(dg_conservative, cells),
                                                     e.pulse(other, cells), snapshot);
                         }});
    }
  }
  return {e.suite("bifurcation"),
          "Bifurcation",
          "The pulse: L2 distance of the Hamiltonian scheme, and of dissipative quadratic DG, from "
          "conservative quadratic DG on the same grid.",
          32,
          1024,
          e.sizes.pulse,
          columns,
          {"figure-5", "Figure 5", "On logarithmic axes, where a plateau shows as a slope of 0."},
          {.x = {"N", 2}, .y = {"L2 distance", 10}, .slope_points = 2},
          {{"Conservative DG and Hamiltonian", 0, 3}, {"Conservative and dissipative DG", 3, 3}}};
}

Declaration difference_limits(const Experiments& e) {
  std::vector<Column> columns;
  for (int snapshot = 0; snapshot < 2; ++snapshot) {
    const int time = 2 * (snapshot + 1);
    columns.push_back({fmt::format("apart, T={}", time), [=, &e](int cells) {
                         return e.distance_between(e.standing(fd_conservative, cells),
                                                   e.standing(fd_dissipative, cells), snapshot);
                       }});
    if (time == 4) columns.back().tolerance = amplified_distance_spread;
    for (const Scheme scheme : {fd_conservative, fd_dissipative}) {
      columns.push_back(
          {fmt::format("{} moves, T={}", Method{scheme}.label(), time), [=, &e](int cells) {
             return e.distance_between(e.standing(scheme, cells / 2), e.standing(scheme, cells),
                                       snapshot);
           }});
      if (time == 4 && scheme == fd_conservative)
        columns.back().tolerance = amplified_distance_spread;
    }
  }
  for (const Scheme scheme : {fd_conservative, fd_dissipative}) {
    columns.push_back({Method{scheme}.label() + " E(4)/E(0)", [=, &e](int cells) {
                         return e.measure(e.standing(scheme, cells), "energy_ratio");
                       }});
    if (scheme == fd_conservative) columns.back().tolerance = amplified_energy_spread;
  }
  return {e.suite("difference-limits"),
          "The limits of (4.3) and (4.4)",
          "The standing wave: how far the two schemes are apart, and how far each has moved since "
          "N/2. The paper mentions such a study but does not print it. On fine grids, (4.3) has "
          "amplified its round-off by T = 4.",
          256,
          2048,
          e.sizes.differences,
          columns,
          {"distances", "Distances under refinement",
           "The limits differ if the schemes stay apart while each stops moving."},
          {.x = {"N", 2}, .y = {"pointwise L2 distance", 10}, .slope_points = 2},
          {{"T = 2", 0, 3}, {"T = 4", 3, 3}}};
}

}  // namespace

std::vector<Suite> tables(const Experiments& e) {
  Declaration at_start = errors(e);
  Declaration its_orders = orders(e);
  Declaration late = late_errors(e);
  Declaration pulse = bifurcation(e);
  Declaration differences = difference_limits(e);

  if (e.is_unrecorded()) {
    at_start.finest_recorded = its_orders.finest_recorded = late.finest_recorded = 0;
    pulse.finest_recorded = sizes_of(Tier::full).pulse;
    differences.finest_recorded = sizes_of(Tier::full).differences;
  }

  // With the printed residual this column's step is at the edge of stability, where round-off
  // grows: SIMD targets and kernels differ by 2.9e-6, and by nothing with half the step.
  Suite exact = to_suite(linear(e));
  if (e.settings.reading == Reading::printed && exact.table)
    exact.table->baseline_tolerance.columns.emplace_back(Method{dg_dissipative, 1}.label(),
                                                         Tolerance{.relative = 1e-5});
  return {to_suite(at_start), to_suite(its_orders), exact,
          to_suite(late),     to_suite(pulse),      to_suite(differences)};
}

}  // namespace reprove::wave2d
