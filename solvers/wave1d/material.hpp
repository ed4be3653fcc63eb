#pragma once

#include <algorithm>
#include <cmath>

namespace reprove::wave1d {

/// The elastic constants and the wave speed that they give.
struct Material {
  double alpha = 1;
  double beta = 1;

  /// (1.4)
  [[nodiscard]] double c_squared(double u) const {
    const double cos = std::cos(u);
    const double sin = std::sin(u);
    return alpha * cos * cos + beta * sin * sin;
  }
  [[nodiscard]] double c(double u) const { return std::sqrt(c_squared(u)); }

  /// c(u) c'(u)
  [[nodiscard]] double c_c_prime(double u) const {
    return (beta - alpha) * std::sin(u) * std::cos(u);
  }
  [[nodiscard]] double max_speed() const { return std::sqrt(std::max(alpha, beta)); }
};

}  // namespace reprove::wave1d
