// Polynomials for the wave speed, derived at compile time. c^2 has period pi, so with
// t = u / pi - round(u / pi) and z = t^2 they need only hold on 0 <= z <= 1/4.
#pragma once

#include <array>
#include <cstddef>
#include <numbers>

namespace reprove::wave1d::tuned {

/// Coefficients, lowest power first. Ten reach round-off.
using Polynomial = std::array<double, 10>;

/// The series sum of first (-4 pi^2 z)^k offset! / (2k + offset)!, shortened by Chebyshev
/// economisation: each dropped power is replaced by its best lower-degree fit on [0, 1/4].
constexpr Polynomial economised_series(long double first, int offset) {
  constexpr std::size_t terms = 20;
  constexpr long double pi = std::numbers::pi_v<long double>;
  using Series = std::array<long double, terms>;

  Series series{first};
  for (std::size_t k = 1; k < terms; ++k) {
    const auto n = static_cast<long double>(2 * k + offset);
    series[k] = series[k - 1] * -4 * pi * pi / (n * (n - 1));
  }

  std::array<Series, terms> chebyshev{Series{1}, Series{-1, 8}};  // T_n(8 z - 1)
  for (std::size_t n = 2; n < terms; ++n) {
    for (std::size_t k = 0; k <= n; ++k) {
      chebyshev[n][k] = (k > 0 ? 16 * chebyshev[n - 1][k - 1] : 0) - 2 * chebyshev[n - 1][k] -
                        chebyshev[n - 2][k];
    }
  }

  Polynomial result{};
  for (std::size_t n = terms - 1; n >= result.size(); --n) {
    const long double multiple = series[n] / chebyshev[n][n];
    for (std::size_t k = 0; k <= n; ++k) series[k] -= multiple * chebyshev[n][k];
  }
  for (std::size_t k = 0; k < result.size(); ++k) result[k] = static_cast<double>(series[k]);
  return result;
}

/// sin^2 u = z P(z)
inline constexpr Polynomial sine_squared =
    economised_series(std::numbers::pi_v<long double> * std::numbers::pi_v<long double>, 2);

/// sin u cos u = t P(z)
inline constexpr Polynomial sine_cosine = economised_series(std::numbers::pi_v<long double>, 1);

}  // namespace reprove::wave1d::tuned
