#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/execution.hpp"
#include "reprove/solvers/wave1d/case.hpp"

namespace reprove::wave1d {

struct Solution {
  std::vector<double> x;  ///< cell centres
  std::vector<double> u;
  std::vector<double> v;                     ///< u_t
  std::vector<double> w;                     ///< c(u) u_x
  std::vector<EnergySample> energy_history;  ///< of dx sum (v^2 + w^2)
  double norm_u = 0;                         ///< sqrt(dx sum u^2)
  double max_u = 0;                          ///< max |u|
  double energy_ratio = 0;                   ///< (3.12)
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
