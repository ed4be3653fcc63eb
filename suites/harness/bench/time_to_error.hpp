// The time that a solver needs to reach an error, read off its curve of work against precision.
#pragma once

#include "reprove/harness/bench/sampling.hpp"
#include "reprove/harness/check/suite.hpp"

namespace reprove::bench {

struct WorkPoint {
  double error = 0;
  double seconds = 0;
};

/// The first of the two neighbouring grids between which the errors, from coarse to fine, fall
/// below the target for good. Throws Error if there are none.
std::size_t grid_before(const std::vector<double>& errors, double target);

/// On the straight line through both, with logarithmic axes.
double seconds_to(double error, const WorkPoint& coarse, const WorkPoint& fine);

/// A row for each study of the plans' errors whose name matches the `filter`. Throws Error if there
/// is none.
Outcome compare_times_to(double error, const std::array<Plan, 2>& plans, const std::string& filter,
                         const Sampling& sampling);

}  // namespace reprove::bench
