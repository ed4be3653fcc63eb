#include "reprove/solvers/wave1d/solve.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/problems.hpp"
#include "reprove/solvers/wave1d/variables.hpp"

namespace reprove::wave1d {
namespace {

constexpr double blow_up_energy_ratio = 1e4;
constexpr std::int64_t steps_between_checks = 384;

bool is_bounded(const Discretisation& d, const State& y, double initial_energy) {
  double sum = 0;
  for (Index j = 0; j < d.cells; ++j) sum += v_at(d, y, j) * v_at(d, y, j);
  return d.dx * sum <= blow_up_energy_ratio * initial_energy;  // false for NaN
}

// Checking every step would cost as much as taking it, so the step is found by a replay.
BlowUp locate_blow_up(const Case& run, Kernel kernel, std::int64_t last_bounded_step) {
  const Discretisation d = discretise(run);
  const auto replay = integrator(kernel, d, initial_state(d, run.problem));
  const double initial_energy = energy(d, replay->state());
  std::int64_t step = last_bounded_step;
  replay->advance(step);
  for (; is_bounded(d, replay->state(), initial_energy); ++step) replay->advance(1);

  std::string advice = fmt::format("try a cfl below {}", run.cfl);
  if (is_dissipative(d.scheme) && d.stepper == Stepper::leapfrog) {
    advice = "leapfrog is unstable with viscosity; try ssprk3";
  } else if (is_dissipative(d.scheme) && d.kappa > 1) {
    advice += ", or a smaller kappa";
  }
  return {static_cast<double>(step) * d.dt, step, advice};
}

void record_fields(const Discretisation& d, const State& y, Solution& solution) {
  double sum_of_squares = 0;
  for (Index j = 0; j < d.cells; ++j) {
    const double u = field(d, y, 0)[j];
    solution.x.push_back(d.x(j));
    solution.u.push_back(u);
    solution.v.push_back(v_at(d, y, j));
    solution.w.push_back(w_at(d, y, j));
    solution.max_u = std::max(solution.max_u, std::abs(u));
    sum_of_squares += u * u;
  }
  solution.norm_u = std::sqrt(d.dx * sum_of_squares);
}

Solution solve_in_arena(const Case& run, const Execution& execution) {
  const Discretisation d = discretise(run);
  const auto stepper = integrator(execution.kernel, d, initial_state(d, run.problem));
  const double initial_energy = energy(d, stepper->state());
  if (initial_energy == 0) {
    throw std::invalid_argument("no cell centre lies in the initial wave; use more cells");
  }

  Solution solution;
  solution.steps = d.steps;
  const bool sampling = execution.energy_samples > 0;
  if (sampling) solution.energy_history.push_back({0, initial_energy});
  const std::int64_t intervals =
      std::min<std::int64_t>(std::max(execution.energy_samples, 1), d.steps);
  std::int64_t step = 0;
  for (std::int64_t interval = 1; interval <= intervals; ++interval) {
    const std::int64_t end = d.steps * interval / intervals;
    while (step < end) {
      const std::int64_t count = std::min(steps_between_checks, end - step);
      const auto start = std::chrono::steady_clock::now();
      stepper->advance(count);
      solution.seconds +=
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      if (!is_bounded(d, stepper->state(), initial_energy)) {
        throw locate_blow_up(run, execution.kernel, step);
      }
      step += count;
      if (execution.on_progress) {
        execution.on_progress(static_cast<double>(step) / static_cast<double>(d.steps));
      }
    }
    if (sampling) {
      solution.energy_history.push_back(
          {static_cast<double>(step) * d.dt, energy(d, stepper->state())});
    }
  }
  record_fields(d, stepper->state(), solution);
  solution.energy_ratio = energy(d, stepper->state()) / initial_energy;
  return solution;
}

}  // namespace

Solution solve(const Case& run, const Execution& execution) {
  require_range("threads", execution.threads, 0, 1024);
  require_range("energy samples", execution.energy_samples, 0, 1e6);
  if (execution.threads == 0) return solve_in_arena(run, execution);
  tbb::task_arena arena(std::min(execution.threads, tbb::info::default_concurrency()));
  return arena.execute([&] { return solve_in_arena(run, execution); });
}

double distance(std::span<const double> a, std::span<const double> b) {
  if (a.size() != b.size()) {
    throw std::invalid_argument(
        fmt::format("no distance between {} and {} values", a.size(), b.size()));
  }
  double difference = 0;
  double a_squared = 0;
  double b_squared = 0;
  for (std::size_t j = 0; j < a.size(); ++j) {
    difference += (a[j] - b[j]) * (a[j] - b[j]);
    a_squared += a[j] * a[j];
    b_squared += b[j] * b[j];
  }
  return 200 * std::sqrt(difference) / (std::sqrt(a_squared) + std::sqrt(b_squared));
}

}  // namespace reprove::wave1d
