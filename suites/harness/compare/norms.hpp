// The tolerances that speak of a whole column or field.
#pragma once

#include <algorithm>
#include <cmath>

#include "reprove/harness/compare/tolerance.hpp"

namespace reprove {

/// A number that belongs to no column is its own peak and its own norm.
Tolerance for_lone_numbers(Tolerance tolerance);

/// To see what each value is allowed: under a norm, that depends on the differences of the others.
Tolerances with_peaks_for_norms(Tolerances tolerances);

class Norms {
 public:
  static bool are_needed_by(const Tolerance& tolerance) { return tolerance.peak || tolerance.l2; }

  /// What is not finite is left out here, and fails by itself.
  void add(double expected, double actual) {
    if (!std::isfinite(expected) || !std::isfinite(actual)) return;
    const long double difference = static_cast<long double>(actual) - expected;
    peak_ = std::max(peak_, std::abs(expected));
    largest_difference_ = std::max(largest_difference_, std::abs(actual - expected));
    squares_ += static_cast<long double>(expected) * expected;
    squared_differences_ += difference * difference;
    ++count_;
  }

  /// The same tolerance, for one value at a time.
  [[nodiscard]] Tolerance resolved(Tolerance tolerance) const;

  /// The norm of the difference over that of the expected values.
  [[nodiscard]] double relative_l2() const;

 private:
  double peak_ = 0;
  double largest_difference_ = 0;
  long double squares_ = 0;  // which holds the square of any double
  long double squared_differences_ = 0;
  std::size_t count_ = 0;
};

}  // namespace reprove
