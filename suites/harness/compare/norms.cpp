#include "reprove/harness/compare/norms.hpp"

#include <utility>

namespace reprove {

Tolerance for_lone_numbers(Tolerance tolerance) {
  tolerance.relative = std::max({tolerance.relative, std::exchange(tolerance.peak, std::nullopt),
                                 std::exchange(tolerance.l2, std::nullopt)});
  return tolerance;
}

Tolerances with_peaks_for_norms(Tolerances tolerances) {
  const auto replace = [](Tolerance& one) {
    one.peak = std::max(one.peak, std::exchange(one.l2, std::nullopt));
  };
  replace(tolerances.overall);
  for (auto& [name, own] : tolerances.columns) replace(own);
  return tolerances;
}

double Norms::relative_l2() const {
  return squared_differences_ == 0
             ? 0
             : static_cast<double>(std::sqrt(squared_differences_ / squares_));
}

Tolerance Norms::resolved(Tolerance tolerance) const {
  const auto allow = [&](double difference) {
    tolerance.absolute = std::max(tolerance.absolute.value_or(0), difference);
  };
  if (const auto peak = std::exchange(tolerance.peak, std::nullopt)) allow(*peak * peak_);
  const auto l2 = std::exchange(tolerance.l2, std::nullopt);
  if (l2 && relative_l2() <= *l2) {
    allow(largest_difference_);
  } else if (l2 && !tolerance.is_given()) {
    // Those values fail that exceed their share of the norm. One of them must.
    const auto share = static_cast<double>(*l2 * std::sqrt(squares_ / count_));
    allow(std::min(share, std::nextafter(largest_difference_, 0.0)));
  }
  return tolerance;
}

}  // namespace reprove
