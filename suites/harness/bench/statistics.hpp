// Estimates from the logarithms of timings. A busy machine makes a few of them far too long, so the
// means are trimmed: a fifth of the values is dropped at each end.
#pragma once

#include <vector>

namespace reprove::bench {

struct Estimate {
  double value = 0;
  double variance = 0;  ///< of the estimate
  double degrees_of_freedom = 0;

  /// Of the interval that misses the true value with this probability.
  [[nodiscard]] double half_width(double chance) const;
};

/// With Tukey and McLaughlin's variance. Needs two values or more.
Estimate trimmed_mean(std::vector<double> values);

/// b - a, for independent estimates; Yuen's test.
Estimate difference(const Estimate& a, const Estimate& b);

std::vector<double> logarithms(std::vector<double> values);

}  // namespace reprove::bench
