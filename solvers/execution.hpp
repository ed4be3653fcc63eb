#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "reprove/solvers/kernel.hpp"

namespace reprove {

struct Interval {
  double left = 0;
  double right = 0;
};

struct EnergySample {
  double time = 0;
  double energy = 0;
};

/// All that a wave1d or wave2d run needs to go on, with the same bits, from the end of a step.
struct Checkpoint {
  std::int64_t step = 0;
  std::vector<std::vector<double>> levels;  ///< as the kernel keeps them
  std::vector<EnergySample> energy_history;
  double seconds = 0;
};

/// Any of these may be empty.
struct Checkpointing {
  std::function<std::optional<Checkpoint>()> resume;  ///< one of the same case, kernel and release
  std::function<bool()> is_due;
  std::function<void(Checkpoint)> save;
};

/// How a case is run. Only the kernel changes the result, and only by round-off.
struct Execution {
  Kernel kernel = Kernel::tuned;
  int threads = 0;                          ///< 0: those of the caller's oneTBB arena
  int energy_samples = 0;                   ///< intervals in the solution's energy history
  std::function<void(double)> on_progress;  ///< gets the fraction done; may throw to stop the run
  double memory_limit = 0;  ///< bytes that a 2D run may take; 0: the machine's memory
  Checkpointing checkpointing;
};

}  // namespace reprove
