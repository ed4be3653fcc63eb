#include "reprove/solvers/wave2d/solve.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/wave2d/integrator.hpp"

namespace reprove::wave2d {
namespace {

Fields views(const Grid& grid, const State& y) {
  const auto view = [&](int field) {
    return GridFunction{grid, std::span(y).subspan(field * grid.nodes(), grid.nodes())};
  };
  return {view(0), view(1), view(2), view(3)};
}

void require_room(const Case& run, const Execution& execution) {
  double room =
      static_cast<double>(::sysconf(_SC_PHYS_PAGES)) * static_cast<double>(::sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; ::getrlimit(RLIMIT_AS, &limit) == 0)
    room = std::min(room, static_cast<double>(limit.rlim_cur));
  if (execution.memory_limit > 0) room = std::min(room, execution.memory_limit);
  const double needed = memory(run, execution.kernel);
  if (needed <= room) return;
  throw BadParameter(
      "cells",
      fmt::format("this grid needs {:.3g} GB of memory, and there are {:.3g} GB; at most {} cells "
                  "a side would fit",
                  needed / 1e9, room / 1e9,
                  std::floor(static_cast<double>(run.cells) * std::sqrt(room / needed))));
}

// Enough to make the check cheap, but no more than some ten seconds, for the checkpoints' sake.
std::int64_t steps_between_checks(const Discretisation& d, Kernel kernel) {
  const Index updates = kernel_for(d.grid, kernel) == Kernel::tuned ? 1'200'000'000 : 200'000'000;
  return std::clamp<Index>(updates / d.grid.nodes(), 6, 192) / stages(d.stepper);
}

std::string advice_after_blow_up(const Case& run, const Discretisation& d) {
  if (is_dissipative(d.scheme) && d.stepper == Stepper::leapfrog)
    return "leapfrog is unstable with viscosity; try ssprk3";
  std::string advice = fmt::format("try a smaller step, such as cfl {:.3g}", d.cfl / 2);
  if (d.scheme == Scheme::dg_dissipative && run.residual == Residual::printed)
    return advice + ", or the corrected residual";
  return advice + (d.stepper == Stepper::leapfrog ? ", or more cells" : "");
}

}  // namespace

double Fields::steepest_slope() const {
  double largest = 0;
  for (std::size_t n = 0; n < v.values.size(); ++n)
    largest = std::max(largest, v.values[n] * v.values[n] + w.values[n] * w.values[n]);
  return std::sqrt(largest);
}

Fields Solution::fields() const { return views(grid, values); }

Solution solve(const Case& run, const Execution& execution, const OnSnapshot& on_snapshot) {
  const Discretisation d = discretise(run);
  require_room(run, execution);
  require_affordable(updates(run));
  Marched marched = march(
      {.start = [&] { return integrator(execution.kernel, d, initial_state(d, run.problem)); },
       .steps = d.steps,
       .dt = d.dt,
       .energy = [&](const State& y) { return energy(d, y); },
       .steps_between_checks = steps_between_checks(d, execution.kernel),
       .advice = advice_after_blow_up(run, d),
       .snapshots = run.snapshots,
       .on_snapshot =
           [&](double time, const State& y) {
             if (on_snapshot) on_snapshot(time, views(d.grid, y));
           }},
      execution);

  Solution solution{.grid = d.grid,
                    .values = std::move(marched.state),
                    .energy_history = std::move(marched.energy_history),
                    .energy_ratio = marched.energy_ratio,
                    .steps = d.steps,
                    .seconds = marched.seconds};
  const GridFunction u = solution.fields().u;
  solution.norm_u = u.norm();
  for (const double value : u.values) solution.max_u = std::max(solution.max_u, std::abs(value));
  return solution;
}

}  // namespace reprove::wave2d
