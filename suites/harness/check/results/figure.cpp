#include "reprove/harness/check/results/figure.hpp"

#include <algorithm>
#include <cmath>

namespace reprove {

void Series::add(double x_value, double y_value) {
  x.push_back(x_value);
  y.push_back(y_value);
}

void Series::lift_pen() {
  if (!x.empty()) add(x.back(), std::nan(""));
}

Series thinned(Series series, std::size_t bins) {
  const std::size_t size = series.y.size();
  if (size <= 2 * bins) return series;
  Series result{.label = series.label, .style = series.style};
  const double* const y = series.y.data();
  for (std::size_t bin = 0; bin < bins; ++bin) {
    const auto [low, high] =
        std::minmax_element(y + size * bin / bins, y + size * (bin + 1) / bins);
    for (const double* point : {std::min(low, high), std::max(low, high)}) {
      result.x.push_back(series.x[point - y]);
      result.y.push_back(*point);
    }
  }
  return result;
}

}  // namespace reprove
