// Tables 3.1 to 3.9.
#include <fmt/format.h>

#include "reprove/harness/check/results/table_plot.hpp"
#include "reprove/suites/wave1d/experiments.hpp"
#include "reprove/suites/wave1d/family.hpp"
#include "reprove/suites/wave1d/jobs.hpp"

namespace reprove::wave1d {
namespace {

using enum Scheme;

struct Row {
  Level level;
  double cfl = 0;  // only where it varies within the table
};

struct Declaration {
  std::string number;
  std::string caption;
  std::vector<Row> rows;
  Level finest;  // in this tier
  Strings columns;
  std::function<Recipe<double>(const Experiments&, Row, std::size_t column)> cell;
  std::function<Figure(const TableResult&)> figure;
};

struct KnownCell {
  std::string_view table;
  Level level;
  std::string_view column;
  std::string_view printed;
  std::string_view reason;
};

constexpr std::array known_differences{
    KnownCell{"3.7", 9, "kappa=0.01", "18.93",
              "One unit in the last place, whose cause we have not found."},
    KnownCell{"3.7", 9, "kappa=20", "36.8",
              "It agrees at the one decimal printed, but not at the two that the table has "
              "elsewhere."},
};

std::vector<Row> levels(Level coarsest, Level finest, const std::vector<double>& cfls = {0}) {
  std::vector<Row> rows;
  for (const double cfl : cfls) {
    for (Level level = coarsest; level <= finest; ++level) rows.push_back({level, cfl});
  }
  return rows;
}

Strings equations(const std::array<Scheme, 5>& schemes) {
  Strings names;
  for (const Scheme scheme : schemes) names.push_back(equation(scheme));
  return names;
}

Strings kappa_labels(std::string_view prefix) {
  Strings labels;
  for (const double kappa : kappas) labels.push_back(fmt::format("{}{}", prefix, kappa));
  return labels;
}

Figure convergence(const TableResult& table) {
  const TablePlot plot{.x = {"Δx", 2}, .y = {"distance (3.4), %", 10}, .slope_points = 3};
  return {"convergence",
          "Convergence",
          "Slopes are least-squares fits to the three finest recomputed grids.",
          {plot(table)}};
}

auto kappa_sweep(const Axis& y) {
  return [y](const TableResult& table) {
    const TablePlot by_grid{.title = "Refining the grid", .x = {"Δx", 2}, .y = y};
    const TablePlot by_kappa{.title = "Varying the viscosity", .x = {"κ", 10}, .y = y};
    return Figure{"kappa-sweep",
                  "The sweep over κ",
                  "The same cells, read down and across.",
                  {by_grid(table), by_kappa(transposed(table, "kappa", kappa_labels("")))}};
  };
}

Figure stepper_comparison(const TableResult& table) {
  Figure figure{"steppers", "The steppers compared", "A ratio of 1 means that energy is kept."};
  constexpr std::size_t grids = 7;
  for (std::size_t first = 0; first < table.shape.rows.size(); first += grids) {
    figure.panels.push_back(TablePlot{.title = "θ = " + table.shape.rows[first][1],
                                      .x = {"Δx", 2},
                                      .y = {"energy ratio (3.12)"},
                                      .first_row = first,
                                      .row_count = grids}(table));
  }
  return figure;
}

Declaration pulse_table(std::string number, double time, Scheme reference, Reach tier) {
  return {
      std::move(number),
      fmt::format("Gaussian pulse at T = {}, θ = 0.05: distance (3.4) of u from the {} reference "
                  "solution, which is {} at Δx = 2^-11.",
                  time, is_dissipative(reference) ? "dissipative" : "conservative",
                  equation(reference)),
      levels(2, 9),
      time == 1 ? tier.pulse_early : tier.pulse_late,
      equations(all_schemes),
      [=](const Experiments& e, Row row, std::size_t column) {
        return e.distance_to_reference(pulse(all_schemes.at(column), row.level, time), reference);
      },
      convergence};
}

Declaration travelling_table(std::string number, double time, double cfl, Reach tier) {
  static constexpr std::array schemes{vw_conservative, riemann_conservative, hamiltonian,
                                      vw_dissipative, riemann_dissipative};
  const bool last_two_may_be_swapped = number == "3.5";
  return {std::move(number),
          fmt::format("Travelling wave at T = {}, θ = {}: distance (3.4) of u from the exact "
                      "solution (3.10).",
                      time, cfl),
          levels(5, 13),
          tier.travelling,
          equations(schemes),
          [=](const Experiments& e, Row row, std::size_t column) {
            Scheme scheme = schemes.at(column);
            const bool is_swapped = last_two_may_be_swapped && is_dissipative(scheme);
            if (is_swapped && e.is_recovered())
              scheme = scheme == vw_dissipative ? riemann_dissipative : vw_dissipative;
            Recipe<double> distance = e.distance_to_exact(travelling(scheme, row.level, time, cfl));
            if (is_swapped) distance.jobs[0].departures.emplace_back(swapped_columns);
            return distance;
          },
          convergence};
}

Declaration viscosity_distance_table(Reach tier) {
  return {"3.7",
          "Gaussian pulse by (3.11) at T = 10, θ = 0.05: distance (3.4) of u from the dissipative "
          "reference solution.",
          levels(2, 9),
          tier.pulse_late,
          kappa_labels("kappa="),
          [](const Experiments& e, Row row, std::size_t column) {
            return e.distance_to_reference(viscous_pulse(kappas.at(column), row.level),
                                           vw_dissipative);
          },
          kappa_sweep({"distance (3.4), %", 10})};
}

Declaration viscosity_energy_table(Reach tier) {
  return {"3.8",
          "Gaussian pulse by (3.11) at T = 10, θ = 0.05: energy ratio (3.12).",
          levels(2, 9),
          tier.pulse_late,
          kappa_labels("kappa="),
          [](const Experiments& e, Row row, std::size_t column) {
            return e.energy_ratio(viscous_pulse(kappas.at(column), row.level));
          },
          kappa_sweep({"energy ratio (3.12)"})};
}

Declaration stepper_table() {
  static constexpr std::array steppers{Stepper::ssprk2, Stepper::ssprk3, Stepper::rk4,
                                       Stepper::leapfrog};
  return {"3.9",
          "Gaussian pulse by (2.4) at T = 10: energy ratio (3.12) under four time steppers.",
          levels(2, 8, {0.4, 0.2, 0.1}),
          8,
          {"SSPRK2", "SSPRK3", "RK4", "lf"},
          [](const Experiments& e, Row row, std::size_t column) {
            return e.energy_ratio(stepper_trial(steppers.at(column), row.level, row.cfl));
          },
          stepper_comparison};
}

Cell declare_cell(const Declaration& table, Row row, std::size_t column, const Settings& settings) {
  Cell cell = cell_of(table.cell(Experiments(settings), row, column));
  if (row.level > table.finest) cell.recipe.reset();
  for (const KnownCell& known : known_differences) {
    if (known.table == table.number && known.level == row.level &&
        known.column == table.columns[column]) {
      cell.known_difference = {std::string(known.reason), std::string(known.printed)};
    }
  }
  return cell;
}

Suite to_suite(const Declaration& table, const Settings& settings) {
  const std::string name = "table-" + table.number;
  TableSpec spec{.shape = {.row_keys = {"dx"}, .columns = table.columns},
                 .published = settings.reference / "wave1d/published" / (name + ".csv"),
                 .baseline_tolerance = {{.relative = round_off_spread}},
                 .figures = [draw = table.figure](const TableResult& result) {
                   return std::vector{draw(result)};
                 }};
  spec.conventions = departures().conventions();
  spec.variant = [table, settings](std::size_t row, std::size_t column, const Choices& choices) {
    return table.cell(Experiments(settings, choices), table.rows[row], column);
  };
  if (table.rows[0].cfl > 0) spec.shape.row_keys.emplace_back("theta");
  for (const Row row : table.rows) {
    spec.shape.rows.push_back({spacing(row.level)});
    if (row.cfl > 0) spec.shape.rows.back().push_back(full_precision(row.cfl));
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      spec.cells.push_back(declare_cell(table, row, column, settings));
    }
  }
  Suite suite =
      suite_with_baseline(settings, "wave1d", name, "Table " + table.number, table.caption);
  suite.table = std::move(spec);
  return suite;
}

}  // namespace

std::vector<Suite> tables(const Settings& settings) {
  const Reach tier = reach(settings.tier);
  std::vector<Suite> suites;
  for (const Declaration& table : {
           pulse_table("3.1", 1, vw_conservative, tier),
           pulse_table("3.2", 1, vw_dissipative, tier),
           pulse_table("3.3", 10, vw_conservative, tier),
           pulse_table("3.4", 10, vw_dissipative, tier),
           travelling_table("3.5", 0.5, 0.2, tier),
           travelling_table("3.6", 1, 0.4, tier),
           viscosity_distance_table(tier),
           viscosity_energy_table(tier),
           stepper_table(),
       }) {
    suites.push_back(to_suite(table, settings));
  }
  return suites;
}

}  // namespace reprove::wave1d
