#pragma once

#include <cstdint>
#include <memory>

#include "reprove/solvers/kernel.hpp"
#include "reprove/solvers/wave1d/state.hpp"

namespace reprove::wave1d {

std::unique_ptr<Integrator> plain_integrator(const Discretisation& d, State initial);

/// Uses the threads of the caller's oneTBB arena.
std::unique_ptr<Integrator> tuned_integrator(const Discretisation& d, State initial);

inline std::unique_ptr<Integrator> integrator(Kernel kernel, const Discretisation& d,
                                              State initial) {
  return (kernel == Kernel::plain ? plain_integrator : tuned_integrator)(d, std::move(initial));
}

}  // namespace reprove::wave1d
