#include "reprove/solvers/wave1d/tuned/stage.hpp"

#include <span>

#include "reprove/solvers/stepping/shu_osher.hpp"

namespace reprove::wave1d::tuned {
namespace {

using enum Stage::Update;

void add_ssp(const Discretisation& d, std::span<const double> weights, std::vector<Stage>& stages) {
  stages.push_back({.update = step, .target = 1, .dt = d.dt, .sequential_u = d.sequential_u});
  for (std::size_t k = 1; k < weights.size(); ++k) {
    stages.push_back({.update = blend,
                      .source = 1,
                      .target = k + 1 == weights.size() ? 0 : 1,
                      .dt = d.dt,
                      .weight = weights[k],
                      .sequential_u = d.sequential_u});
  }
}

void add_rk4(double dt, std::vector<Stage>& stages) {
  stages.insert(
      stages.end(),
      {{.update = accumulate, .source = 0, .target = 1, .sum = 0, .dt = dt / 2, .weight = dt / 6},
       {.update = accumulate, .source = 1, .target = 1, .sum = 2, .dt = dt / 2, .weight = dt / 3},
       {.update = accumulate, .source = 1, .target = 1, .sum = 2, .dt = dt, .weight = dt / 3},
       {.update = step, .source = 1, .base = 2, .target = 0, .dt = dt / 6}});
}

// The two time levels take turns in registers 0 and 1.
Stage leapfrog(double dt, std::int64_t n) {
  if (n == 0) return {.update = step, .target = 1, .dt = dt};
  const int current = solution_register(Stepper::leapfrog, n);
  return {.source = current, .base = 1 - current, .target = 1 - current, .dt = 2 * dt};
}

// A kick of u_t, then a drift of u with the new u_t.
Stage verlet(double dt, std::int64_t n) {
  return {.update = step, .dt = n == 0 ? dt / 2 : dt, .dt_u = dt, .sequential_u = true};
}

}  // namespace

std::vector<Stage> stages_of_steps(const Discretisation& d, std::int64_t first,
                                   std::int64_t count) {
  std::vector<Stage> list;
  list.reserve(count * stages(d.stepper));
  for (std::int64_t n = first; n < first + count; ++n) {
    switch (d.stepper) {
      case Stepper::ssprk2: add_ssp(d, stepping::ssprk2_weights, list); break;
      case Stepper::ssprk3: add_ssp(d, stepping::ssprk3_weights, list); break;
      case Stepper::rk4: add_rk4(d.dt, list); break;
      case Stepper::leapfrog: list.push_back(leapfrog(d.dt, n)); break;
      case Stepper::verlet: list.push_back(verlet(d.dt, n)); break;
    }
  }
  return list;
}

int carried_registers(Stepper stepper) { return stepper == Stepper::leapfrog ? 2 : 1; }

int solution_register(Stepper stepper, std::int64_t steps) {
  return static_cast<int>(steps % carried_registers(stepper));
}

Stage verlet_half_kick(double dt) { return {.update = step, .dt = dt / 2, .dt_u = 0}; }

}  // namespace reprove::wave1d::tuned
