// Figures 3.1 to 3.6, and one of ours. The quick tier draws them from coarser grids, and its
// captions say so.
#include <fmt/format.h>

#include <cmath>

#include "reprove/harness/analysis/order.hpp"
#include "reprove/suites/common/built_in.hpp"
#include "reprove/suites/wave1d/experiments.hpp"
#include "reprove/suites/wave1d/family.hpp"

namespace reprove::wave1d {
namespace {

using enum Scheme;

Recipe<Series> profile(const Job& job, const std::string& field, const std::string& label) {
  return {{job}, [=](const Outputs& outputs) {
            return thinned({label, outputs[0]->array("x"), outputs[0]->array(field)});
          }};
}

std::string grid(Level level, Level published) {
  return level == published ? "Δx = " + spacing(level)
                            : fmt::format("Δx = {} (the paper and the full tier use {})",
                                          spacing(level), spacing(published));
}

Recipe<Figure> early_and_late(const Experiments& e, const std::string& number,
                              const std::string& field, Level level) {
  std::vector<Recipe<Plot>> panels;
  for (const Scheme scheme : {vw_conservative, vw_dissipative}) {
    panels.push_back(panel({"Scheme " + equation(scheme), {"x"}, {field}},
                           {profile(e.job(pulse(scheme, level, 1)), field, "T = 1"),
                            profile(e.job(pulse(scheme, level, 10)), field, "T = 10")}));
  }
  return numbered_figure(
      number,
      fmt::format("The pulse: {} from the conservative and the dissipative scheme, θ = 0.05, {}.",
                  field, grid(level, reference_level)),
      panels);
}

Recipe<Figure> energy_histories(const Experiments& e, Level level) {
  std::vector<Recipe<Series>> conservative;
  std::vector<Recipe<Series>> dissipative;
  for (const Scheme scheme : all_schemes) {
    (is_dissipative(scheme) ? dissipative : conservative)
        .push_back({{e.job(pulse(scheme, level, 10))}, [scheme](const Outputs& outputs) {
                      return Series{equation(scheme), outputs[0]->array("times"),
                                    outputs[0]->array("energies")};
                    }});
  }
  return numbered_figure(
      "3.4",
      fmt::format("The pulse: discrete energy over time; the two scales differ. The paper "
                  "does not state its grid; this is Δx = {}, θ = 0.05.",
                  spacing(level)),
      {panel({"Conservative schemes", {"t"}, {"energy"}}, conservative),
       panel({"Dissipative schemes", {"t"}, {"energy"}}, dissipative)});
}

Recipe<Figure> two_limits(const Experiments& e, Level level) {
  std::vector<Recipe<Plot>> panels;
  for (const double time : {1.0, 10.0}) {
    std::vector<Recipe<Series>> series;
    for (const Scheme scheme : all_schemes) {
      series.push_back(profile(e.job(pulse(scheme, level, time, 0.2)), "u", equation(scheme)));
    }
    panels.push_back(panel({fmt::format("T = {}", time), {"x"}, {"u"}}, series));
  }
  return numbered_figure("3.5", "The pulse from all five schemes, θ = 0.2, " + grid(level, 9) + ".",
                         panels);
}

Recipe<Figure> travelling_waves(const Experiments& e, Level level) {
  std::vector<Recipe<Plot>> panels;
  for (const double time : {0.5, 1.0}) {
    std::vector<Recipe<Series>> series;
    Case run;
    for (const Scheme scheme : all_schemes) {
      run = travelling(scheme, level, time, 0.4);
      series.push_back(profile(e.job(run), "u", equation(scheme)));
    }
    series.push_back({{e.job(run)}, [run](const Outputs& outputs) {
                        const auto& x = outputs[0]->array("x");
                        return thinned({"exact", x, exact_solution(run, x), Series::Style::dashed});
                      }});
    panels.push_back(panel({fmt::format("T = {}", time), {"x"}, {"u"}}, series));
  }
  return numbered_figure(
      "3.6", "The travelling wave from all five schemes, θ = 0.4, " + grid(level, 13) + ".",
      panels);
}

Recipe<Series> work_against_energy(const Experiments& e, Stepper stepper, Level level) {
  std::vector<double> work;
  std::vector<Recipe<double>> changes;
  for (const double cfl : {0.4, 0.2, 0.1}) {
    const Case run = stepper_trial(stepper, level, cfl);
    work.push_back(e.right_hand_sides(run));
    changes.push_back(then(e.energy_ratio(run), [](double ratio) { return std::abs(ratio - 1); }));
  }
  return then(gather(changes), [=](const std::vector<double>& found) {
    return Series{fmt::format("{}, slope {:.2f}", name(stepper), fitted_order(work, found)), work,
                  found, Series::Style::joined_points};
  });
}

Recipe<Figure> work_and_precision(const Experiments& e) {
  using enum Stepper;
  std::vector<Recipe<Plot>> panels;
  for (const Level level : {4, 8}) {
    std::vector<Recipe<Series>> curves;
    for (const Stepper stepper : {ssprk2, ssprk3, rk4, leapfrog})
      curves.push_back(work_against_energy(e, stepper, level));
    panels.push_back(panel(
        {"Δx = " + spacing(level), {"right-hand sides", 10}, {"|energy ratio − 1|", 10}}, curves));
  }
  return then(gather(panels), [](const std::vector<Plot>& plots) {
    return Figure{"work-precision", "Work against precision",
                  "Ours: the four steppers of Table 3.9, at θ = 0.4, 0.2 and 0.1.", plots};
  });
}

}  // namespace

Suite figures(const Settings& settings) {
  const Experiments e(settings);
  const Reach finest = reach(settings.tier);
  const Level profile_level = settings.tier == Tier::quick ? finest.pulse_late : reference_level;
  Suite suite{.id = "wave1d/figures",
              .title = "Figures",
              .figures = {early_and_late(e, "3.1", "u", profile_level),
                          early_and_late(e, "3.2", "v", profile_level),
                          early_and_late(e, "3.3", "w", profile_level),
                          energy_histories(e, finest.pulse_late), two_limits(e, finest.pulse_late),
                          travelling_waves(e, finest.travelling), work_and_precision(e)}};
  suite.caption =
      "Redrawn from our runs, for comparing with the paper by eye; they are not judged.";
  if (settings.reading == Reading::recovered) {
    suite.caption += " The runs make the departures of the matching tables: " +
                     join(departures_of(jobs_of(suite))) + ".";
  }
  return suite;
}

}  // namespace reprove::wave1d
