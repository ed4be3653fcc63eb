#include "reprove/solvers/wave1d/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/solvers/wave1d/discretisation.hpp"
#include "reprove/solvers/wave1d/parameters.hpp"

namespace reprove::wave1d {
namespace {

Interval default_domain(const Case& run, double max_speed) {
  if (run.problem == Problem::pulse) return {-15, 15};
  // The wave starts on [0, 1]. Leave room for what moves either way, in steps of a half.
  const auto room = [&](double speed) {
    return std::max(1.0, std::ceil(2 * speed * run.time) / 2);
  };
  return {-room(std::sqrt(run.alpha)), 1 + room(max_speed)};
}

void check_stepper(const Case& run, Stepper stepper) {
  if (stepper == Stepper::verlet && run.scheme != Scheme::hamiltonian) {
    throw BadParameter(
        "stepper",
        fmt::format("the verlet stepper needs the hamiltonian scheme; {} takes ssprk2, ssprk3, "
                    "rk4 or leapfrog",
                    name(run.scheme)));
  }
  if (run.sequential_u && stepper != Stepper::ssprk2 && stepper != Stepper::ssprk3) {
    throw BadParameter("sequential-u", "sequential-u needs the ssprk2 or ssprk3 stepper");
  }
}

}  // namespace

Case completed(Case run) {
  run.stepper =
      run.stepper.value_or(run.scheme == Scheme::hamiltonian ? Stepper::verlet : Stepper::ssprk3);
  run.beta = run.beta.value_or(run.problem == Problem::pulse ? 4.5 : 1.5);
  check_stepper(run, *run.stepper);
  require_in_range(parameters(run));

  const double max_speed = Material{run.alpha, *run.beta}.max_speed();
  if (!run.domain) run.domain = default_domain(run, max_speed);
  const double length = run.domain->right - run.domain->left;

  // (3.1), shortened so that equal steps end at T.
  const double longest_step = run.cfl * length / static_cast<double>(run.cells) / max_speed;
  const double steps =
      run.steps ? static_cast<double>(*run.steps) : equal_steps(run.time, longest_step);
  if (run.time > 0 && steps < 1) throw BadParameter("steps", "steps must be at least 1");
  require_affordable(steps * static_cast<double>(run.cells) * stages(*run.stepper));
  run.steps = static_cast<std::int64_t>(steps);
  return run;
}

double updates(const Case& run) {
  const Discretisation d = discretise(run);
  return static_cast<double>(d.steps) * static_cast<double>(d.cells) * stages(d.stepper);
}

}  // namespace reprove::wave1d
