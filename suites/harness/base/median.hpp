#pragma once

#include <boost/math/statistics/univariate_statistics.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace reprove {

/// Of an even number of values, the mean of the middle two. NaN for none.
inline double median(std::vector<double> values) {
  return values.empty() ? NAN : boost::math::statistics::median(values);
}

/// Always one of the values, of which there must be some.
inline double upper_median(std::vector<double> values) {
  std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
  return values[values.size() / 2];
}

}  // namespace reprove
