#include "reprove/harness/bench/statistics.hpp"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reprove::bench {

double Estimate::half_width(double chance) const {
  if (variance == 0) return 0;
  const boost::math::students_t distribution(degrees_of_freedom);
  return std::sqrt(variance) * quantile(complement(distribution, chance / 2));
}

Estimate trimmed_mean(std::vector<double> values) {
  std::ranges::sort(values);
  const std::ptrdiff_t dropped = std::ssize(values) / 5;
  const auto kept = static_cast<double>(std::ssize(values) - 2 * dropped);
  const double mean = std::accumulate(values.begin() + dropped, values.end() - dropped, 0.0) / kept;

  // The variance is that of the values with the dropped ones moved to the ends of the rest.
  std::fill_n(values.begin(), dropped, values.begin()[dropped]);
  std::fill_n(values.rbegin(), dropped, values.rbegin()[dropped]);
  const double centre =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  double squares = 0;
  for (const double value : values) squares += (value - centre) * (value - centre);
  return {mean, squares / (kept * (kept - 1)), kept - 1};
}

Estimate difference(const Estimate& a, const Estimate& b) {
  const double variance = a.variance + b.variance;
  const double share = variance == 0 ? 0 : a.variance / variance;
  return {b.value - a.value, variance,
          1 / (share * share / a.degrees_of_freedom +
               (1 - share) * (1 - share) / b.degrees_of_freedom)};
}

std::vector<double> logarithms(std::vector<double> values) {
  for (double& value : values) value = std::log(value);
  return values;
}

}  // namespace reprove::bench
