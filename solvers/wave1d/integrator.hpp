#pragma once

#include <cstdint>
#include <memory>

#include "reprove/solvers/kernel.hpp"
#include "reprove/solvers/wave1d/state.hpp"

namespace reprove::wave1d {

/// A run in progress. Its bits do not depend on how the steps are split between calls.
class Integrator {
 public:
  virtual ~Integrator() = default;
  virtual void advance(std::int64_t steps) = 0;

  /// Valid until the next advance.
  virtual const State& state() = 0;
};

std::unique_ptr<Integrator> plain_integrator(const Discretisation& d, State initial);

/// Uses the threads of the caller's oneTBB arena.
std::unique_ptr<Integrator> tuned_integrator(const Discretisation& d, State initial);

inline std::unique_ptr<Integrator> integrator(Kernel kernel, const Discretisation& d,
                                              State initial) {
  return (kernel == Kernel::plain ? plain_integrator : tuned_integrator)(d, std::move(initial));
}

}  // namespace reprove::wave1d
