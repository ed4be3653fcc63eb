#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/kernel.hpp"
#include "reprove/solvers/wave1d/case.hpp"

namespace reprove::wave1d {

/// How a case is run. Only the kernel changes the result, and only by round-off.
struct Execution {
  Kernel kernel = Kernel::tuned;
  int threads = 0;                          ///< 0: those of the caller's oneTBB arena
  int energy_samples = 0;                   ///< intervals in Solution::energy_history
  std::function<void(double)> on_progress;  ///< gets the fraction done; may throw to stop the run
};

struct EnergySample {
  double time = 0;
  double energy = 0;  ///< dx sum (v^2 + w^2)
};

struct Solution {
  std::vector<double> x;  ///< cell centres
  std::vector<double> u;
  std::vector<double> v;  ///< u_t
  std::vector<double> w;  ///< c(u) u_x
  std::vector<EnergySample> energy_history;
  double norm_u = 0;        ///< sqrt(dx sum u^2)
  double max_u = 0;         ///< max |u|
  double energy_ratio = 0;  ///< (3.12)
  std::int64_t steps = 0;
  double seconds = 0;  ///< wall time of the stepping alone
};

/// Throws std::invalid_argument before it starts, or BlowUp once the kinetic energy is not finite
/// or exceeds 10^4 times the initial energy.
Solution solve(const Case& run, const Execution& execution = {});

/// The exact solution (3.10).
double travelling_wave(double alpha, double x, double time);

/// The relative distance (3.4), in percent, between vectors of one length.
double distance(std::span<const double> a, std::span<const double> b);

}  // namespace reprove::wave1d
