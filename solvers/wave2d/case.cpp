#include "reprove/solvers/wave2d/case.hpp"

#include <fmt/format.h>

#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d {
namespace {

Grid grid_for(const Case& run) {
  if (!is_dg(run.scheme) && run.degree.value_or(0) != 0) {
    throw std::invalid_argument(
        fmt::format("{} has no degree; only the DG schemes have", name(run.scheme)));
  }
  const int degree = run.degree.value_or(is_dg(run.scheme) ? 2 : 0);
  constexpr std::array<Interval, 3> domains{{{-2, 2}, {-15, 15}, {0, 1}}};
  const auto [left, right] = run.domain.value_or(domains.at(static_cast<std::size_t>(run.problem)));
  require_range("degree", degree, 0, max_side - 1);
  require_range("cells", static_cast<double>(run.cells), 2, 1e7);
  require_range("the left end of the domain", left, -1e10, 1e10);
  require_range("the length of the domain", right - left, 1e-6, 1e10);
  const double h = (right - left) / static_cast<double>(run.cells);
  return {run.cells, degree, is_fd(run.scheme) ? left - h / 2 : left,
          h};  // (4.3) has its points at i h
}

Stepper stepper_for(const Case& run) {
  if (!is_fd(run.scheme)) return run.stepper.value_or(Stepper::rk5);
  return run.stepper.value_or(is_dissipative(run.scheme) ? Stepper::ssprk3 : Stepper::leapfrog);
}

double longest_step(const Case& run, const Discretisation& d) {
  const double max_speed = std::sqrt(std::max(d.alpha, d.beta));
  if (is_fd(run.scheme)) return d.cfl * d.grid.h / max_speed;
  if (run.step_rule == StepRule::printed) return d.cfl * d.grid.h / std::max(d.alpha, d.beta);
  return d.cfl * d.grid.h / (max_speed * std::max(1.0, d.alpha));
}

}  // namespace

Discretisation discretise(const Case& run) {
  const bool fd = is_fd(run.scheme);
  Discretisation d{.scheme = run.scheme,
                   .stepper = stepper_for(run),
                   .grid = grid_for(run),
                   .alpha = run.alpha.value_or(fd ? 0.5 : 1.5),
                   .beta = run.beta.value_or(fd ? 1.5 : 0.5),
                   .kappa = run.kappa,
                   .shock_capturing = run.shock_capturing,
                   .flux_in_residual = run.residual == Residual::corrected ? -2.0 : 1.0,
                   .cfl = run.cfl.value_or(fd ? 0.4 : 0.1)};
  require_range("alpha", d.alpha, 1e-6, 1e6);
  require_range("beta", d.beta, 1e-6, 1e6);
  require_range("kappa", d.kappa, 0, 1e6);
  require_range("the shock-capturing constant", d.shock_capturing, 0, 1e6);
  require_range("cfl", d.cfl, 1e-6, 100);
  require_range("time", run.time, 0, 1e6);
  require_range("snapshots", run.snapshots, 1, 1e5);
  const double steps = run.snapshots * equal_steps(run.time / run.snapshots, longest_step(run, d));
  require_range("the number of steps", steps, 0, 1e13);
  d.steps = static_cast<std::int64_t>(steps);
  d.dt = steps == 0 ? 0 : run.time / steps;
  return d;
}

double updates(const Case& run) {
  const Discretisation d = discretise(run);
  return static_cast<double>(d.steps) * static_cast<double>(d.grid.nodes()) * stages(d.stepper);
}

double memory(const Case& run, Kernel kernel) {
  const Discretisation d = discretise(run);
  // Tuned: each time level before and after a pass. Plain: Odeint's stages and the coefficients.
  const int copies = kernel == Kernel::tuned ? (d.stepper == Stepper::leapfrog ? 4 : 2)
                                             : std::max(stages(d.stepper), 4) + 3;
  return static_cast<double>(d.grid.nodes()) * field_count * sizeof(double) * copies;
}

}  // namespace reprove::wave2d
