// Figures 1 to 4, 7 and 8 of Aursand and Koley, and 4.1 to 4.4 of Koley et al. Figures 5 and 6 are
// drawn from their tables.
#include <fmt/format.h>

#include "reprove/solvers/wave2d/state.hpp"
#include "reprove/suites/wave2d/experiments.hpp"
#include "reprove/suites/wave2d/family.hpp"
#include "reprove/suites/wave2d/pictures.hpp"

namespace reprove::wave2d {
namespace {

using enum Scheme;

std::string moment(const Case& run, int snapshot) {
  const Method method{run.scheme, run.degree.value_or(0)};
  return fmt::format("{}, t = {:.3g}", method.label(), run.time * (snapshot + 1) / run.snapshots);
}

Recipe<Plot> angle(const Experiments& e, const Case& run, int snapshot) {
  return {{e.job(run)}, [=](const Outputs& outputs) {
            return heat_map(u_of(run, *outputs[0], snapshot), moment(run, snapshot), "u");
          }};
}

Recipe<Figure> snapshots(const Experiments& e, const std::string& number,
                         const std::string& caption, const std::vector<Case>& runs) {
  std::vector<Recipe<Plot>> panels;
  // Panels come in rows of three: of times if there are three, and otherwise of schemes.
  const bool by_time = runs[0].snapshots == 3;
  const int count = static_cast<int>(runs.size());
  for (int i = 0; i < count * runs[0].snapshots; ++i)
    panels.push_back(by_time ? angle(e, runs[i / 3], i % 3) : angle(e, runs[i % count], i / count));
  return numbered_figure(number, caption, panels);
}

Recipe<Figure> energy_histories(const Experiments& e) {
  std::vector<Recipe<Plot>> panels;
  for (const Scheme scheme : {dg_conservative, dg_dissipative}) {
    std::vector<Recipe<Series>> lines;
    for (const Method method : dg_methods(scheme)) {
      lines.push_back(
          {{e.job(e.gaussian(method, 32, 1))}, [method](const Outputs& outputs) {
             Series line{method.label(), outputs[0]->array("times"), outputs[0]->array("energies")};
             for (double& energy : line.y)
               energy -= is_dissipative(method.scheme) ? 0 : outputs[0]->value("energies");
             return line;
           }});
    }
    panels.push_back(panel(is_dissipative(scheme) ? Plot{"Dissipative DG", {"t"}, {"E(t)"}}
                                                  : Plot{"Conservative DG", {"t"}, {"E(t) − E(0)"}},
                           lines));
  }
  return numbered_figure("2", "The Gaussian, N = 32: the energy (39), which starts near π/2.",
                         panels);
}

Recipe<Figure> residuals(const Experiments& e) {
  std::vector<Recipe<Plot>> panels;
  for (const Scheme scheme : {dg_conservative, dg_dissipative}) {
    Case run = e.pulse(scheme, 64);
    if (e.settings.reading == Reading::printed) run.residual = Residual::printed;
    panels.push_back(
        {{e.job(run)}, [run](const Outputs& outputs) {
           Grid cells = discretise(run).grid;
           cells.degree = 0;
           return heat_map({cells, outputs[0]->array("residual")}, moment(run, 2), "R");
         }});
  }
  return numbered_figure("4",
                         "The pulse, N = 64: the residual in each cell. Its size depends on the "
                         "sign in (29), so it should not be compared with the paper's colour bar.",
                         panels);
}

Recipe<Series> error_against_cost(const Experiments& e, Method method, bool by_time) {
  std::vector<Recipe<double>> numbers;
  for (int cells = 8; cells <= e.sizes.late_errors; cells *= 2) {
    const Case run = e.gaussian(method, cells, 0.5);
    numbers.push_back({{e.job(run, Detail::timing)}, [=](const Outputs& outputs) {
                         return by_time ? outputs[0]->value("seconds") : updates(run);
                       }});
    numbers.push_back(e.error(run));
  }
  return then(gather(numbers), [method](const std::vector<double>& values) {
    Series series{.label = method.label(), .style = Series::Style::joined_points};
    for (std::size_t i = 0; i < values.size(); ++i)
      (i % 2 == 0 ? series.x : series.y).push_back(values[i]);
    return series;
  });
}

Recipe<Figure> efficiency(const Experiments& e) {
  std::vector<Recipe<Plot>> panels;
  for (const bool by_time : {false, true}) {
    for (const Scheme scheme : {dg_conservative, dg_dissipative}) {
      std::vector<Recipe<Series>> lines;
      for (const Method method : dg_methods(scheme))
        lines.push_back(error_against_cost(e, method, by_time));
      panels.push_back(panel({is_dissipative(scheme) ? "Dissipative DG" : "Conservative DG",
                              {by_time ? "seconds on one thread" : "updates", 10},
                              {"L2 error", 10}},
                             lines));
    }
  }
  return numbered_figure("7",
                         fmt::format("The Gaussian at t = 0.5, N = 8 to {}: error against work and "
                                     "against time. The times were taken while other jobs ran, "
                                     "may come from the cache, and are not judged.",
                                     e.sizes.late_errors),
                         panels);
}

Recipe<Figure> angle_and_director(const Experiments& e, const std::string& number, Scheme scheme,
                                  int snapshot) {
  const Case run = e.standing(scheme, e.sizes.differences);
  const Recipe<Plot> director{{e.job(run)}, [=](const Outputs& outputs) {
                                return director_field(u_of(run, *outputs[0], snapshot),
                                                      "The director (cos u, sin u)");
                              }};
  return numbered_figure(
      number,
      fmt::format(
          "Koley et al.: the standing wave by {} at T = {}, with N = {}; the paper has N = 2048.",
          Method{scheme}.label(), 2 * (snapshot + 1), run.cells),
      {angle(e, run, snapshot), director});
}

}  // namespace

Suite figures(const Experiments& e) {
  Case gaussian = e.gaussian({dg_dissipative, 2}, 32, 1);
  gaussian.snapshots = 4;
  Suite suite = e.suite("figures");
  suite.baseline.reset();
  suite.title = "Figures in 2D";
  suite.caption =
      "Redrawn from our runs, for comparing with the papers by eye; they are not judged. Figures 5 "
      "and 6 are with their tables.";
  suite.figures = {snapshots(e, "1", "The Gaussian, N = 32.", {gaussian}),
                   energy_histories(e),
                   snapshots(e, "3", "The pulse, N = 64.",
                             {e.pulse(dg_conservative, 64), e.pulse(dg_dissipative, 64)}),
                   residuals(e),
                   efficiency(e),
                   snapshots(e, "8", "The standing wave, N = 64.",
                             {e.standing(dg_conservative, 64), e.standing(dg_dissipative, 64),
                              e.standing(hamiltonian, 64)}),
                   angle_and_director(e, "4.1", fd_conservative, 0),
                   angle_and_director(e, "4.2", fd_dissipative, 0),
                   angle_and_director(e, "4.3", fd_conservative, 1),
                   angle_and_director(e, "4.4", fd_dissipative, 1)};
  return suite;
}

}  // namespace reprove::wave2d
