// The time steppers as data: lists of stages that the vector code runs without knowing the method.
#pragma once

#include <cstdint>
#include <vector>

#include "reprove/solvers/wave1d/discretisation.hpp"

namespace reprove::wave1d::tuned {

/// A tile holds this many copies of the state, called registers as in low-storage methods.
inline constexpr int registers = 3;

/// One right-hand side f = f(source) and the update that is fused with it.
struct Stage {
  enum class Update {
    step,        ///< target = base + dt f
    blend,       ///< target = base + weight (source - base + dt f)
    accumulate,  ///< target = base + dt f, and register 2 = sum + weight f
  };
  Update update = Update::step;
  int source = 0;
  int base = 0;
  int target = 0;
  int sum = 0;
  double dt = 0;
  double dt_u = dt;  ///< the step for u, which Verlet staggers against that for u_t
  double weight = 0;
  bool sequential_u = false;
};

/// The stages of `count` steps, of which the first is step number `first` of the run.
std::vector<Stage> stages_of_steps(const Discretisation& d, std::int64_t first, std::int64_t count);

/// The registers, from 0, that carry the run from one step to the next.
int carried_registers(Stepper stepper);

/// The register that holds the solution after so many steps.
int solution_register(Stepper stepper, std::int64_t steps);

/// Verlet leaves u_t half a step behind u. This stage brings it level.
Stage verlet_half_kick(double dt);

}  // namespace reprove::wave1d::tuned
