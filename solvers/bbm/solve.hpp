#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reprove/solvers/bbm/gradients.hpp"
#include "reprove/solvers/bbm/soliton.hpp"
#include "reprove/solvers/errors.hpp"

namespace reprove::bbm {

struct Solution {
  PiecewiseCubic u;
  double h1 = 0;
  double h2 = 0;
  double mass = 0;
  double h1_drift = 0;  ///< the largest relative change in any step from the start
  double h2_drift = 0;
  Peak peak;
  std::optional<double> phase_error;  ///< for a single wave, which has an exact solution
  std::optional<double> shape_error;
  std::int64_t steps = 0;
  std::int64_t rounds = 0;           ///< of the iteration, in all steps
  double seconds = 0;                ///< wall time of the stepping alone
  std::vector<std::string> caveats;  ///< reasons to doubt the result, each with a remedy
};

/// Sees the initial data, as step 0, and the result of each step.
using Observer = std::function<void(std::int64_t step, double time, const PiecewiseCubic& u)>;

/// Throws std::invalid_argument before it starts, or Breakdown. Of the execution it uses only
/// the kernel and on_progress.
Solution solve(const Case& run, const Execution& execution = {}, const Observer& observer = {});

/// The mesh points, and so many evenly spaced points in all to each element.
std::vector<double> sample_points(const Mesh& mesh, int per_element);

}  // namespace reprove::bbm
