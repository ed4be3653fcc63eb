// Whether two sets of runs differ in any of many quantities, at one false-alarm rate for all: the
// permutation test on the largest t-statistic (Westfall and Young, 1993).
#pragma once

#include <cstddef>
#include <vector>

namespace reprove {

/// One quantity, in equally many runs of each set.
struct TwoSamples {
  std::vector<double> before;
  std::vector<double> after;
  double allowed = 0;  ///< so much of a shift of the mean does not count
};

struct Shift {
  double p_value = 1;          ///< of the largest statistic of all reaching this one's by chance
  double smallest_caught = 0;  ///< the shift that would be caught about 19 times in 20
};

/// Below it, too many permutations would have to be drawn.
inline constexpr double lowest_false_alarm_rate = 1e-5;

/// In each set, for any difference to be significant at that rate.
std::size_t fewest_runs(double false_alarm_rate);

/// One for each quantity. The sets differ if any p-value is within the rate.
std::vector<Shift> shifts_between(const std::vector<TwoSamples>& quantities,
                                  double false_alarm_rate);

double mean_of(const std::vector<double>& values);

/// The sample standard deviation; 0 for a single value.
double spread_among(const std::vector<double>& values);

}  // namespace reprove
