// The scaled viscous wave as an orbit from (1, 0) to (-1, 0), chapter 3:
//
//     eps U' = K - S,    eps U S' = (S + A) (K - S) - eps S,    K = (U^2 - 1) / 2.
#pragma once

#include <array>
#include <cmath>

#include "reprove/solvers/burgers/model.hpp"

namespace reprove::burgers {

/// K: the nullcline of U, and the orbit without viscosity.
inline double parabola(double U) { return (U * U - 1) / 2; }

struct PhasePlane {
  double A;
  double eps;

  /// Both are saddles.
  static constexpr std::array<Point, 2> equilibria{{{1, 0}, {-1, 0}}};

  /// (U', S')
  [[nodiscard]] Point field(Point q) const {
    const double F = parabola(q.u) - q.s;
    return {F / eps, ((q.s + A) * F - eps * q.s) / (eps * q.u)};
  }

  /// At (1, 0), the unstable one first. Those at (-1, 0) are their negatives.
  [[nodiscard]] std::array<double, 2> eigenvalues() const {
    const double Q = 1 - A - eps;
    const double larger = (Q + std::copysign(std::sqrt(Q * Q + 4 * eps), Q)) / (2 * eps);
    const double smaller = -1 / (eps * larger);  // from the determinant, which does not cancel
    return {std::fmax(larger, smaller), std::fmin(larger, smaller)};
  }

  /// dS/dU of the orbit as it leaves (1, 0).
  [[nodiscard]] double unstable_slope() const { return 1 - eps * eigenvalues()[0]; }

  /// The nullclines of S, (3.6). The orbit stays above the upper one, and meets it at U = 0.
  [[nodiscard]] double upper_nullcline(double U) const { return nullcline(U, 1); }
  [[nodiscard]] double lower_nullcline(double U) const { return nullcline(U, -1); }

  /// The curves that bound the orbit from above for A > 1/2, section 3.4.
  [[nodiscard]] double raised_parabola(double U) const { return parabola(U) + std::sqrt(eps); }
  static double chord(double U) { return (U - 1) / 2; }

 private:
  [[nodiscard]] double nullcline(double U, double sign) const {
    const double K = parabola(U);
    return (K - A - eps + sign * std::sqrt(std::pow(K + A + eps, 2) - 4 * eps * K)) / 2;
  }
};

}  // namespace reprove::burgers
