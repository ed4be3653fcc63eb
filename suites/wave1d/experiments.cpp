#include "reprove/suites/wave1d/experiments.hpp"

#include <fmt/format.h>

#include <cmath>

#include "reprove/solvers/wave1d/discretisation.hpp"
#include "reprove/solvers/wave1d/solve.hpp"
#include "reprove/suites/wave1d/jobs.hpp"

namespace reprove::wave1d {
namespace {

double dx(Level level) { return std::ldexp(1.0, -level); }

constexpr std::array trial_viscosities{0.05, 0.1, 0.2, 1.0};

void take_unscaled_steps(Case& run) {
  const Discretisation d = discretise(run);
  run.steps = std::llround(equal_steps(run.time, run.cfl * d.dx));
}

void halve_steps(Case& run) { run.steps = 2 * discretise(run).steps; }

}  // namespace

std::string equation(Scheme scheme) {
  constexpr std::array numbers{"(2.4)", "(2.6)", "(2.11)", "(2.12)", "(2.16)"};
  return numbers.at(static_cast<std::size_t>(scheme));
}

std::string spacing(Level level) { return fmt::format("2^-{}", level); }

std::string name(Departure departure) {
  constexpr std::array names{"sequential-u", "half-step-leapfrog", "constant-viscosity",
                             "unscaled-step", "swapped-columns"};
  return names.at(static_cast<std::size_t>(departure));
}

Reach reach(Tier tier) {
  return tier == Tier::quick ? Reach{.pulse_early = 9, .pulse_late = 7, .travelling = 12} : Reach{};
}

std::vector<Convention> candidate_conventions() {
  const Strings off_on{"off", "on"};
  Strings viscosities{"off"};
  for (const double s : trial_viscosities) viscosities.push_back(full_precision(s));
  return {{name(Departure::sequential_u), off_on},
          {name(Departure::sequential_u) + "-in-reference", off_on},
          {name(Departure::half_step_leapfrog), off_on},
          {name(Departure::constant_viscosity), viscosities},
          {name(Departure::unscaled_step), off_on}};
}

Experiments::Experiments(Settings settings, const Choices& choices)
    : settings_(std::move(settings)),
      trial_{choices[0] == 1, choices[1] == 1, choices[2] == 1,
             choices[3] == 0 ? std::nullopt : std::optional(trial_viscosities.at(choices[3] - 1)),
             choices[4] == 1} {
  settings_.reading = Reading::printed;
}

bool Experiments::departs(Departure departure) {
  in_question_.insert(departure);
  return settings_.reading == Reading::recovered;
}

Strings Experiments::departures_in_question() const {
  Strings names;
  for (const Departure departure : in_question_) names.push_back(name(departure));
  return names;
}

Case Experiments::pulse(Scheme scheme, Level level, double time, double cfl) {
  return {.scheme = scheme,
          .problem = Problem::pulse,
          .cells = std::int64_t{30} << level,
          .cfl = cfl,
          .time = time,
          .sequential_u = scheme == Scheme::vw_dissipative && departs(Departure::sequential_u)};
}

Case Experiments::travelling(Scheme scheme, Level level, double time, double cfl) {
  // [-1, 2] for T = 0.5 and [-1, 2.5] for T = 1, and one more cell on the right.
  const Interval domain{-1, 1.5 + time + dx(level)};
  Case run{.scheme = scheme,
           .problem = Problem::travelling,
           .cells = std::llround((domain.right - domain.left) / dx(level)),
           .cfl = cfl,
           .time = time,
           .domain = domain,
           .sequential_u = scheme == Scheme::vw_dissipative && departs(Departure::sequential_u)};
  if (is_dissipative(scheme) && departs(Departure::constant_viscosity)) run.viscosity_speed = 0.1;
  if ((scheme == Scheme::vw_conservative || scheme == Scheme::hamiltonian) &&
      departs(Departure::unscaled_step)) {
    take_unscaled_steps(run);
  }
  return run;
}

Case Experiments::viscous_pulse(double kappa, Level level) {
  Case run = pulse(Scheme::vw_dissipative, level, 10);
  run.kappa = kappa;
  return run;
}

Case Experiments::stepper_trial(Stepper stepper, Level level, double cfl) {
  Case run = pulse(Scheme::vw_conservative, level, 10, cfl);
  run.stepper = stepper;
  if (stepper == Stepper::leapfrog && departs(Departure::half_step_leapfrog)) {
    halve_steps(run);
  }
  return run;
}

Job Experiments::job(Case run) const {
  const Stepper stepper = discretise(run).stepper;
  if (trial_.sequential_u && (stepper == Stepper::ssprk2 || stepper == Stepper::ssprk3))
    run.sequential_u = true;
  if (trial_.viscosity_speed && is_dissipative(run.scheme))
    run.viscosity_speed = trial_.viscosity_speed;
  if (trial_.unscaled_step) take_unscaled_steps(run);
  if (trial_.half_step_leapfrog && stepper == Stepper::leapfrog) halve_steps(run);
  return solve_job(run, settings_);
}

Job Experiments::reference(Scheme scheme, double time) {
  Case run = pulse(scheme, reference_level, time);
  if (trial_.sequential_u_in_reference && is_dissipative(scheme)) run.sequential_u = true;
  Job reference = solve_job(run, settings_);
  reference.stored = {.file = settings_.reference / "wave1d/solutions" /
                              fmt::format("{}{}-t{}.csv", name(scheme),
                                          run.sequential_u ? "-sequential-u" : "", time),
                      .array = "u",
                      .tolerance = round_off_spread,
                      .read_instead = settings_.tier == Tier::quick};
  return reference;
}

Recipe<double> Experiments::distance_to_reference(const Case& run, Scheme reference_scheme) {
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
                                                           Scheme reference_scheme) {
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

Recipe<double> Experiments::energy_ratio(const Case& run) const {
  return {{job(run)}, [](const Outputs& outputs) { return outputs[0]->value("energy_ratio"); }};
}

Path baseline_file(const Settings& settings, const std::string& name) {
  const Path folder = settings.reference / "wave1d/baseline";
  return (settings.reading == Reading::printed ? folder / "printed" : folder) / (name + ".csv");
}

std::vector<double> exact_solution(const Case& run, const std::vector<double>& x) {
  std::vector<double> u;
  u.reserve(x.size());
  for (const double point : x) u.push_back(travelling_wave(run.alpha, point, run.time));
  return u;
}

}  // namespace reprove::wave1d
