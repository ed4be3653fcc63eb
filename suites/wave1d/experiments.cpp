#include "reprove/suites/wave1d/experiments.hpp"

#include <fmt/format.h>

#include <cmath>

#include "reprove/solvers/wave1d/solve.hpp"
#include "reprove/suites/wave1d/jobs.hpp"

namespace reprove::wave1d {
namespace {

double dx(Level level) { return std::ldexp(1.0, -level); }

}  // namespace

std::string equation(Scheme scheme) {
  constexpr std::array numbers{"(2.4)", "(2.6)", "(2.11)", "(2.12)", "(2.16)"};
  return numbers.at(static_cast<std::size_t>(scheme));
}

std::string spacing(Level level) { return fmt::format("2^-{}", level); }

Reach reach(Tier tier) {
  return tier == Tier::quick ? Reach{.pulse_early = 9, .pulse_late = 7, .travelling = 12} : Reach{};
}

Case pulse(Scheme scheme, Level level, double time, double cfl) {
  return {.scheme = scheme,
          .problem = Problem::pulse,
          .cells = pulse_cells(level),
          .cfl = cfl,
          .time = time};
}

Case travelling(Scheme scheme, Level level, double time, double cfl) {
  // [-1, 2] for T = 0.5 and [-1, 2.5] for T = 1, and one more cell on the right.
  const Interval domain{-1, 1.5 + time + dx(level)};
  return {.scheme = scheme,
          .problem = Problem::travelling,
          .cells = std::llround((domain.right - domain.left) / dx(level)),
          .cfl = cfl,
          .time = time,
          .domain = domain};
}

Case viscous_pulse(double kappa, Level level) {
  Case run = pulse(Scheme::vw_dissipative, level, 10);
  run.kappa = kappa;
  return run;
}

Case stepper_trial(Stepper stepper, Level level, double cfl) {
  Case run = pulse(Scheme::vw_conservative, level, 10, cfl);
  run.stepper = stepper;

  return run;
}

Case Experiments::as_computed(const Case& run) const {
  return choices_.empty() ? departures().under(settings_.reading, run)
                          : departures().tried_with(choices_, run);
}

Job Experiments::job(const Case& run) const { return solve_job(as_computed(run), settings_); }

Job Experiments::reference(Scheme scheme, double time) const {
  const Case run = as_computed(pulse(scheme, reference_level, time));
  Job reference = solve_job(run, settings_);
  reference.stored = {.file = settings_.reference / "wave1d/solutions" /
                              fmt::format("{}{}-t{}.csv", name(scheme),
                                          run.sequential_u ? "-sequential-u" : "", time),
                      .array = "u",
                      .tolerance = round_off_spread,
                      .read_instead = settings_.tier == Tier::quick};
  return reference;
}

Recipe<double> Experiments::distance_to_reference(const Case& run, Scheme reference_scheme) const {
  return {{job(run), reference(reference_scheme, run.time)}, [](const Outputs& outputs) {
            const auto& coarse = outputs[0]->array("u");
            const auto& fine = outputs[1]->array("u");
            std::vector<double> repeated;
            repeated.reserve(fine.size());
            for (const double u : coarse)
              repeated.insert(repeated.end(), fine.size() / coarse.size(), u);
            return distance(repeated, fine);
          }};
}

Recipe<double> Experiments::distance_to_averaged_reference(const Case& run,
                                                           Scheme reference_scheme) const {
  return {{job(run), reference(reference_scheme, run.time)}, [](const Outputs& outputs) {
            const auto& coarse = outputs[0]->array("u");
            const auto& fine = outputs[1]->array("u");
            const std::size_t ratio = fine.size() / coarse.size();
            std::vector<double> averaged(coarse.size());
            for (std::size_t j = 0; j < ratio * coarse.size(); ++j) {
              averaged[j / ratio] += fine[j] / static_cast<double>(ratio);
            }
            return distance(coarse, averaged);
          }};
}

Recipe<double> Experiments::distance_to_exact(const Case& run) const {
  return {{job(run)}, [run](const Outputs& outputs) {
            return distance(outputs[0]->array("u"), exact_solution(run, outputs[0]->array("x")));
          }};
}

double Experiments::right_hand_sides(const Case& run) const {
  return updates(as_computed(run)) / static_cast<double>(run.cells);
}

Recipe<double> Experiments::energy_ratio(const Case& run) const {
  return {{job(run)}, [](const Outputs& outputs) { return outputs[0]->value("energy_ratio"); }};
}

std::vector<double> exact_solution(const Case& run, const std::vector<double>& x) {
  std::vector<double> u;
  u.reserve(x.size());
  for (const double point : x) u.push_back(travelling_wave(run.alpha, point, run.time));
  return u;
}

}  // namespace reprove::wave1d
