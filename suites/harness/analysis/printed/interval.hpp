// The values that a rounded number may have had, and arithmetic on them.
#pragma once

#include <algorithm>
#include <cmath>

namespace reprove::printed {

struct Interval {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;

  static Interval at(double value) { return {value, value}; }

  [[nodiscard]] double middle() const { return (low + high) / 2; }
  [[nodiscard]] double width() const { return high - low; }
  [[nodiscard]] bool is_bounded() const { return std::isfinite(low) && std::isfinite(high); }

  /// They may touch, give or take round-off.
  [[nodiscard]] bool meets(const Interval& other) const {
    const double slack = 1e-12 * std::min(std::abs(middle()), std::abs(other.middle()));
    return low <= other.high + slack && other.low <= high + slack;
  }
};

inline Interval operator-(const Interval& a) { return {-a.high, -a.low}; }
inline Interval operator+(const Interval& a, const Interval& b) {
  return {a.low + b.low, a.high + b.high};
}
inline Interval operator-(const Interval& a, const Interval& b) { return a + -b; }

inline Interval operator*(const Interval& a, const Interval& b) {
  if (!a.is_bounded() || !b.is_bounded()) return {};
  const auto [low, high] =
      std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {low, high};
}

inline Interval operator/(const Interval& a, const Interval& b) {
  return b.low > 0 || b.high < 0 ? a * Interval{1 / b.high, 1 / b.low} : Interval{};
}

/// Unbounded if it holds 0.
inline Interval log_magnitude(const Interval& a) {
  if (a.high < 0) return {std::log(-a.high), std::log(-a.low)};
  return a.low > 0 ? Interval{std::log(a.low), std::log(a.high)} : Interval{};
}

inline Interval exponential(const Interval& a) {
  return a.is_bounded() ? Interval{std::exp(a.low), std::exp(a.high)} : Interval{};
}

inline Interval hull(const Interval& a, const Interval& b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

/// Its low end is above its high one if they do not meet.
inline Interval overlap(const Interval& a, const Interval& b) {
  return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

}  // namespace reprove::printed
