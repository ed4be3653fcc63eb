// Polynomials for sines and cosines, derived at compile time. With t = u / pi - round(u / pi) and
// z = t^2, they need only hold on 0 <= z <= 1/4.
#pragma once

#include <array>
#include <cstddef>
#include <numbers>

namespace reprove::simd {

/// Coefficients, lowest power first. Each polynomial below has as many as reach round-off.
template <std::size_t length>
using Polynomial = std::array<double, length>;

/// The series sum of first (-frequency^2 z)^k offset! / (2k + offset)!, shortened by Chebyshev
/// economisation: each dropped power is replaced by its best lower-degree fit on [0, 1/4].
template <std::size_t length>
constexpr Polynomial<length> economised_series(long double first, long double frequency,
                                               int offset) {
  constexpr std::size_t terms = 20;
  using Series = std::array<long double, terms>;

  Series series{first};
  for (std::size_t k = 1; k < terms; ++k) {
    const auto n = static_cast<long double>(2 * k + offset);
    series[k] = series[k - 1] * -frequency * frequency / (n * (n - 1));
  }

  std::array<Series, terms> chebyshev{Series{1}, Series{-1, 8}};  // T_n(8 z - 1)
  for (std::size_t n = 2; n < terms; ++n) {
    for (std::size_t k = 0; k <= n; ++k) {
      chebyshev[n][k] = (k > 0 ? 16 * chebyshev[n - 1][k - 1] : 0) - 2 * chebyshev[n - 1][k] -
                        chebyshev[n - 2][k];
    }
  }

  Polynomial<length> result{};
  for (std::size_t n = terms - 1; n >= result.size(); --n) {
    const long double multiple = series[n] / chebyshev[n][n];
    for (std::size_t k = 0; k <= n; ++k) series[k] -= multiple * chebyshev[n][k];
  }
  for (std::size_t k = 0; k < result.size(); ++k) result[k] = static_cast<double>(series[k]);
  return result;
}

inline constexpr long double long_pi = std::numbers::pi_v<long double>;

/// sin^2 u = z P(z)
inline constexpr auto sine_squared = economised_series<10>(long_pi * long_pi, 2 * long_pi, 2);

/// sin u cos u = t P(z)
inline constexpr auto sine_cosine = economised_series<10>(long_pi, 2 * long_pi, 1);

/// sqrt 2 sin(pi t / 2) = t P(z)
inline constexpr auto half_sine =
    economised_series<7>(long_pi / std::numbers::sqrt2_v<long double>, long_pi / 2, 1);

}  // namespace reprove::simd
