#pragma once

#include <functional>

#include "reprove/solvers/kernel.hpp"

namespace reprove {

struct Interval {
  double left = 0;
  double right = 0;
};

/// How a case is run. Only the kernel changes the result, and only by round-off.
struct Execution {
  Kernel kernel = Kernel::tuned;
  int threads = 0;                          ///< 0: those of the caller's oneTBB arena
  int energy_samples = 0;                   ///< intervals in the solution's energy history
  std::function<void(double)> on_progress;  ///< gets the fraction done; may throw to stop the run
  double memory_limit = 0;  ///< bytes that a 2D run may take; 0: the machine's memory
};

struct EnergySample {
  double time = 0;
  double energy = 0;
};

}  // namespace reprove
