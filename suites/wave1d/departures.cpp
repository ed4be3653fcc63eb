// Ways in which the published numbers seem to have been computed that differ from the text.
#include <algorithm>
#include <cmath>

#include "reprove/solvers/wave1d/problems.hpp"
#include "reprove/suites/wave1d/experiments.hpp"
#include "reprove/suites/wave1d/jobs.hpp"

namespace reprove::wave1d {
namespace {

using enum Scheme;

constexpr std::array viscosities{0.05, 0.1, 0.2, 1.0};

bool is_reference(const Case& run) {
  return run.problem == Problem::pulse && run.cells == pulse_cells(reference_level);
}
bool is_leapfrog(const Case& run) { return run.stepper == Stepper::leapfrog; }
void set_sequential_u(Case& run, std::size_t option) { run.sequential_u = option == 1; }

Departure<Case> sequential_u() {
  return {
      .note =
          {"sequential-u", "The schemes are integrated with SSPRK3.",
           "In runs of (2.6) and (3.11), the dissipative reference solution among them, each stage "
           "updates v and w first and then advances u with the new v."},
      .belongs = [](const Case& run) { return run.scheme == vw_dissipative; },
      .set = set_sequential_u,
      .fits =
          [](const Case& run) {
            const Stepper stepper = discretise(run).stepper;
            return !is_reference(run) && (stepper == Stepper::ssprk2 || stepper == Stepper::ssprk3);
          }};
}

Departure<Case> sequential_u_in_reference() {
  return {.note = {"sequential-u-in-reference"},
          .set = set_sequential_u,
          .fits = [](const Case& run) { return is_reference(run) && is_dissipative(run.scheme); }};
}

Departure<Case> half_step_leapfrog() {
  return {.note = {"half-step-leapfrog", "Leapfrog takes the same step as the other methods.",
                   "It takes twice as many steps of half the length."},
          .belongs = is_leapfrog,
          .set =
              [](Case& run, std::size_t option) {
                if (option == 1) run.steps = 2 * discretise(run).steps;
              },
          .fits = is_leapfrog};
}

Departure<Case> constant_viscosity() {
  Strings options{"off"};
  for (const double s : viscosities) options.push_back(full_precision(s));
  return {.note = {"constant-viscosity",
                   "The viscosity is scaled by s, the larger of the two local wave speeds.",
                   "For the travelling wave, s = 0.1 everywhere."},
          .belongs =
              [](const Case& run) {
                return run.problem == Problem::travelling && is_dissipative(run.scheme);
              },
          .set =
              [](Case& run, std::size_t option) {
                if (option > 0) run.viscosity_speed = viscosities.at(option - 1);
              },
          .fits = [](const Case& run) { return !is_reference(run) && is_dissipative(run.scheme); },
          .options = options,
          .recovered = 2};
}

Departure<Case> unscaled_step() {
  return {.note = {"unscaled-step", "The time step is θ Δx / max c, by (3.1).",
                   "For the travelling wave, (2.4) and (2.16) take the step θ Δx."},
          .belongs =
              [](const Case& run) {
                return run.problem == Problem::travelling &&
                       (run.scheme == vw_conservative || run.scheme == hamiltonian);
              },
          .set =
              [](Case& run, std::size_t option) {
                if (option == 1)
                  run.steps = std::llround(equal_steps(run.time, run.cfl * discretise(run).dx));
              },
          .fits = [](const Case& run) { return !is_reference(run); }};
}

std::int64_t steps_at_initial_speed(const Case& run) {
  const Discretisation d = discretise(run);
  const State y = initial_state(d, run.problem);
  double speed = 0;
  for (Index j = 0; j < d.cells; ++j) speed = std::max(speed, d.material.c(field(d, y, 0)[j]));
  return std::llround(equal_steps(run.time, run.cfl * d.dx / speed));
}

// On the reference grid both rules give the same steps.
bool is_coarser_pulse(const Case& run) {
  return run.problem == Problem::pulse && !is_reference(run);
}

Departure<Case> initial_speed_step() {
  return {.note = {"initial-speed-step", "In (3.1), the speed is the largest c for any u.",
                   "For the pulse, (2.6) and (3.11) take the largest c among the initial values on "
                   "the grid."},
          .belongs =
              [](const Case& run) { return is_coarser_pulse(run) && run.scheme == vw_dissipative; },
          .set =
              [](Case& run, std::size_t option) {
                if (option == 1) run.steps = steps_at_initial_speed(run);
              },
          .fits = is_coarser_pulse};
}

}  // namespace

const Departures<Case>& departures() {
  static const Departures<Case> list{
      sequential_u(),
      sequential_u_in_reference(),
      half_step_leapfrog(),
      constant_viscosity(),
      unscaled_step(),
      initial_speed_step(),
      {.note = {swapped_columns, "The last two columns of Table 3.5 are (2.6) and (2.12).",
                "They hold (2.12) and (2.6), in that order."}}};
  return list;
}

}  // namespace reprove::wave1d
