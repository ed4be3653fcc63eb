// Ours: the schemes against the exact waves, and the shocks against (3.18).
#include <fmt/format.h>

#include "reprove/suites/burgers/experiments.hpp"
#include "reprove/suites/burgers/family.hpp"

namespace reprove::burgers {
namespace {

using enum Scheme;

struct Column {
  std::string label;
  std::function<Case(int xprec)> run;
};

TableSpec convergence(const std::vector<int>& grids, const std::vector<Column>& columns) {
  TableShape shape{.row_keys = {"xprec"}};
  for (const int xprec : grids) shape.rows.push_back({std::to_string(xprec)});
  for (const Column& column : columns) shape.columns.push_back(column.label);
  return own_table(
      shape,
      [&](std::size_t row, std::size_t column) { return error(columns[column].run(grids[row])); },
      round_off_spread,
      {"convergence", "Convergence to the exact wave",
       "Slopes are those between the two finest grids."},
      {{.x = {"xprec", 10}, .y = {"L1 error", 10}, .slope_points = 2}});
}

std::vector<Column> at_both_kinds(const std::vector<Scheme>& schemes,
                                  Case (*run)(Scheme, double, int)) {
  std::vector<Column> columns;
  for (const double A : {0.8, 0.3}) {
    for (const Scheme scheme : schemes)
      columns.push_back({fmt::format("{}, A={}", label(scheme), A),
                         [=](int xprec) { return run(scheme, A, xprec); }});
  }
  return columns;
}

TableSpec shock_heights(Tier tier) {
  const Values values_of_A{0.6, 0.7, 0.8, 0.9};
  const Values viscosities{1e-2, 1e-3, 1e-4, 1e-5};
  TableShape shape{.row_keys = {"A"}, .columns = {"(3.18)"}};
  for (const double A : values_of_A) shape.rows.push_back({fmt::format("{}", A)});
  for (const double eps : viscosities) shape.columns.push_back(fmt::format("eps={:.0e}", eps));
  shape.columns.insert(shape.columns.end(), {"FV, xprec=200", "FV, xprec=800"});
  const auto cell = [&](std::size_t row, std::size_t column) -> std::optional<Recipe<double>> {
    const double A = values_of_A[row];
    if (column == 0) return computed([A] { return shock(A).u_jump; });
    if (column <= viscosities.size()) return orbit_shock_height(A, viscosities[column - 1]);
    const int xprec = column + 1 == shape.columns.size() ? 800 : 200;
    if (xprec == 800 && tier == Tier::quick) return std::nullopt;
    return shock_height(settled_shocks(A, xprec));
  };
  return own_table(shape, cell, round_off_spread,
                   {"heights", "The height of each shock", "All tend to the formula."},
                   {{.x = {"A"}, .y = {"jump in U"}}});
}

}  // namespace

std::vector<Suite> tables(const Settings& settings) {
  std::vector<Suite> suites;
  const auto add = [&](const char* name, const char* title, const char* caption, TableSpec table) {
    suites.push_back(suite_with_baseline(settings, "burgers", name, title, caption));
    suites.back().table = std::move(table);
  };
  std::vector<Column> every_scheme;
  for (const Scheme scheme : {lw, moc, lw2, lwi, fv})
    every_scheme.push_back(
        {label(scheme), [scheme](int xprec) { return smooth_wave(scheme, xprec); }});

  add("smooth-wave", "The smooth wave",
      "∫ |u − U| + |σ − S| at t = 5, for A = 2 on [−30, 30]. xprec counts the cells in a unit of "
      "length. LW and MOC are the thesis's schemes; the others are ours.",
      convergence({10, 20, 40, 80}, every_scheme));
  add("weak-waves", "The waves with shocks",
      "The same error at t = 10 on [−4, 4], with two shocks and with one. Neither LW nor MOC gets "
      "that far.",
      convergence({50, 100, 200}, at_both_kinds({fv, lwi}, weak_wave)));
  add("viscous-waves", "The viscous waves",
      "The same error against the viscous orbit, for ε = 0.05 at t = 5 on [−5, 5].",
      convergence({50, 100, 200}, at_both_kinds({lw, fv}, viscous_wave)));
  add("shock-heights", "Shock heights",
      "The jump in U by the formula, on the viscous orbit, and from finite volumes at t = 15. It "
      "is read off the smooth branch, at the place where U passes A.",
      shock_heights(settings.tier));
  return suites;
}

}  // namespace reprove::burgers
