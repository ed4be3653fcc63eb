#pragma once

#include <memory>

#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d {

/// Point values, with the gradient from its formula; for (36), from central differences.
State initial_state(const Discretisation& d, Problem problem);

// The state of either is (u, p, v, w), also for (36), which reads only u and p from `initial`.
std::unique_ptr<Integrator> plain_integrator(const Discretisation& d, State initial);

/// Uses the threads of the caller's oneTBB arena.
std::unique_ptr<Integrator> tuned_integrator(const Discretisation& d, State initial);

inline constexpr int max_tuned_degree = 3;  ///< the papers go no higher

/// The one that runs when `wanted` is asked for.
inline Kernel kernel_for(const Grid& grid, Kernel wanted) {
  return grid.degree > max_tuned_degree ? Kernel::plain : wanted;
}

inline std::unique_ptr<Integrator> integrator(Kernel kernel, const Discretisation& d,
                                              State initial) {
  const bool is_plain = kernel_for(d.grid, kernel) == Kernel::plain;
  return (is_plain ? plain_integrator : tuned_integrator)(d, std::move(initial));
}

}  // namespace reprove::wave2d
