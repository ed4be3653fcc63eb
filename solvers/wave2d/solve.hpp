#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/execution.hpp"
#include "reprove/solvers/wave2d/case.hpp"
#include "reprove/solvers/wave2d/grid.hpp"

namespace reprove::wave2d {

/// Views of the four fields; case.hpp defines them.
struct Fields {
  GridFunction u;
  GridFunction p;
  GridFunction v;
  GridFunction w;

  /// The largest |grad u| = sqrt(v^2 + w^2) at a node.
  [[nodiscard]] double steepest_slope() const;
};

struct Solution {
  Grid grid;
  std::vector<double> values;                ///< u, p, v and w end to end
  std::vector<EnergySample> energy_history;  ///< of (39)
  double norm_u = 0;                         ///< the L2 norm, by the nodes' quadrature
  double max_u = 0;                          ///< the largest |u| at a node
  double energy_ratio = 0;
  std::int64_t steps = 0;
  double seconds = 0;  ///< wall time of the stepping alone

  /// Valid while this solution is.
  [[nodiscard]] Fields fields() const;
};

/// Called at the end of each of the case's snapshots, with views that last for the call.
using OnSnapshot = std::function<void(double time, const Fields&)>;

/// Throws std::invalid_argument before it allocates, also if the grid would not fit in memory, or
/// BlowUp once the energy is not finite or exceeds 10^4 times its initial value.
Solution solve(const Case& run, const Execution& execution = {},
               const OnSnapshot& on_snapshot = {});

/// The exact solution of the standing problem for alpha = beta, where the equation is linear.
double linear_standing_wave(double alpha, double x, double y, double time);

}  // namespace reprove::wave2d
