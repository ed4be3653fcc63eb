#include "reprove/solvers/marching.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "reprove/solvers/errors.hpp"

namespace reprove {
namespace {

double watched_energy(const March& plan, const State& y) {
  return plan.watched_energy ? plan.watched_energy(y) : plan.energy(y);
}

// Checking every step would cost as much as taking it, so the step is found by a replay.
BlowUp locate_blow_up(const March& plan, std::int64_t last_bounded_step, double bound) {
  const auto replay = plan.start();
  std::int64_t step = last_bounded_step;
  replay->advance(step);
  for (; watched_energy(plan, replay->state()) <= bound; ++step) replay->advance(1);
  return {static_cast<double>(step) * plan.dt, step, plan.advice};
}

// The step that ends the one of so many near-equal intervals in which `step` lies.
std::int64_t next_stop(std::int64_t step, std::int64_t steps, std::int64_t intervals) {
  if (intervals == 0) return steps;
  return steps * (((step + 1) * intervals + steps - 1) / steps) / intervals;
}

/// Returns the step to go on from.
std::int64_t resume(const March& plan, const Checkpointing& checkpointing, Integrator& run,
                    Marched& result) {
  std::optional<Checkpoint> saved = checkpointing.resume ? checkpointing.resume() : std::nullopt;
  if (!saved) return 0;
  const std::size_t size = run.levels().at(0).size();
  const bool fits =
      std::ranges::all_of(saved->levels, [&](const State& level) { return level.size() == size; });
  if (!fits || saved->levels.empty() || saved->step < 1 || saved->step > plan.steps)
    throw std::invalid_argument("the checkpoint is of another case");
  run.restore(saved->step, std::move(saved->levels));
  result.energy_history = std::move(saved->energy_history);
  result.seconds = saved->seconds;
  return saved->step;
}

Marched march_in_arena(const March& plan, const Execution& execution) {
  auto run = plan.start();
  const double initial_energy = plan.energy(run->state());
  if (initial_energy == 0)
    throw BadParameter("cells", "no grid point lies in the initial wave; use more cells");
  const double bound = blow_up_energy_ratio * initial_energy;

  Marched result;
  if (execution.energy_samples > 0) result.energy_history.push_back({0, initial_energy});
  const Checkpointing& checkpointing = execution.checkpointing;
  for (std::int64_t step = resume(plan, checkpointing, *run, result); step < plan.steps;) {
    const std::int64_t sample = next_stop(step, plan.steps, execution.energy_samples);
    const std::int64_t snapshot = next_stop(step, plan.steps, plan.snapshots);
    const std::int64_t stop = std::min({step + plan.steps_between_checks, sample, snapshot});
    const auto start = std::chrono::steady_clock::now();
    run->advance(stop - step);
    result.seconds +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    const State& y = run->state();
    const double watched = watched_energy(plan, y);
    if (!(watched <= bound)) {
      run.reset();  // there may not be room for two
      throw locate_blow_up(plan, step, bound);
    }
    step = stop;
    const double time = static_cast<double>(step) * plan.dt;
    if (step == sample && execution.energy_samples > 0)
      result.energy_history.push_back({time, plan.watched_energy ? plan.energy(y) : watched});
    if (step == snapshot && plan.on_snapshot) plan.on_snapshot(time, y);
    if (step < plan.steps && checkpointing.is_due && checkpointing.save && checkpointing.is_due())
      checkpointing.save({step, run->levels(), result.energy_history, result.seconds});
    if (execution.on_progress)
      execution.on_progress(static_cast<double>(step) / static_cast<double>(plan.steps));
  }
  result.state = std::move(run->state());
  result.energy_ratio = plan.energy(result.state) / initial_energy;
  return result;
}

}  // namespace

Marched march(const March& plan, const Execution& execution) {
  require_range("threads", execution.threads, 0, 1024);
  require_range("energy samples", execution.energy_samples, 0, 1e5);
  if (execution.threads == 0) return march_in_arena(plan, execution);
  tbb::task_arena arena(std::min(execution.threads, tbb::info::default_concurrency()));
  return arena.execute([&] { return march_in_arena(plan, execution); });
}

// The slack keeps round-off from adding a step.
double equal_steps(double time, double longest_step) {
  return std::ceil(time / longest_step * (1 - 1e-14));
}

void require_affordable(double updates) {
  constexpr double limit = 2e13;
  if (updates <= limit) return;
  throw BadParameter(
      "cells",
      fmt::format("this run needs {:.2g} updates and the limit is {:.2g}; use fewer cells, a "
                  "shorter time or a larger cfl",
                  updates, limit));
}

}  // namespace reprove
