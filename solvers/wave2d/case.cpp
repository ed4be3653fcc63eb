#include "reprove/solvers/wave2d/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/solvers/wave2d/integrator.hpp"
#include "reprove/solvers/wave2d/parameters.hpp"
#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d {
namespace {

Stepper default_stepper(Scheme scheme) {
  if (!is_fd(scheme)) return Stepper::rk5;
  return is_dissipative(scheme) ? Stepper::ssprk3 : Stepper::leapfrog;
}

double longest_step(const Case& run, const Discretisation& d) {
  const double max_speed = std::sqrt(std::max(d.alpha, d.beta));
  if (is_fd(run.scheme)) return d.cfl * d.grid.h / max_speed;
  if (run.step_rule == StepRule::printed) return d.cfl * d.grid.h / std::max(d.alpha, d.beta);
  return d.cfl * d.grid.h / (max_speed * std::max(1.0, d.alpha));
}

}  // namespace

Case completed(Case run) {
  if (!is_dg(run.scheme) && run.degree.value_or(0) != 0)
    throw BadParameter("degree",
                       fmt::format("{} has no degree; only the DG schemes have", name(run.scheme)));
  constexpr std::array<Interval, 3> domains{{{-2, 2}, {-15, 15}, {0, 1}}};
  const bool fd = is_fd(run.scheme);
  run.degree = run.degree.value_or(is_dg(run.scheme) ? 2 : 0);
  run.domain = run.domain.value_or(domains.at(static_cast<std::size_t>(run.problem)));
  run.stepper = run.stepper.value_or(default_stepper(run.scheme));
  run.alpha = run.alpha.value_or(fd ? 0.5 : 1.5);
  run.beta = run.beta.value_or(fd ? 1.5 : 0.5);
  // (37) is for degrees up to 3. Above, the nodes crowd at the faces too closely for its step.
  const double dg_cfl = std::ldexp(0.1, 3 - std::clamp(*run.degree, 3, 5));
  run.cfl = run.cfl.value_or(fd ? 0.4 : dg_cfl);
  require_in_range(parameters(run));
  return run;
}

Discretisation discretise(const Case& run) {
  const Case all = completed(run);
  const auto [left, right] = all.domain.value();
  const double h = (right - left) / static_cast<double>(run.cells);
  const double first_edge = is_fd(run.scheme) ? left - h / 2 : left;  // (4.3) has its points at i h
  Discretisation d{.scheme = run.scheme,
                   .stepper = all.stepper.value(),
                   .grid = {run.cells, all.degree.value(), first_edge, h},
                   .alpha = all.alpha.value(),
                   .beta = all.beta.value(),
                   .kappa = run.kappa,
                   .shock_capturing = run.shock_capturing,
                   .flux_in_residual = run.residual == Residual::corrected ? -2.0 : 1.0,
                   .cfl = all.cfl.value()};
  const double steps = run.snapshots * equal_steps(run.time / run.snapshots, longest_step(run, d));
  require_range("time", "the number of steps", steps, 0, 1e13);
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
  // Tuned: each time level in lanes, and one to show. Plain: Odeint's stages and the coefficients.
  const int copies = kernel_for(d.grid, kernel) == Kernel::tuned
                         ? (d.stepper == Stepper::leapfrog ? 3 : 2)
                         : std::max(stages(d.stepper), 4) + 3;
  return static_cast<double>(d.grid.nodes()) * field_count * sizeof(double) * copies;
}

}  // namespace reprove::wave2d
