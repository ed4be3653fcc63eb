// Burgers' equation with a viscoelastic stress s,
//
//     u_t + u u_x = s_x + eps u_xx,    s_t + u s_x = (alpha + s) u_x - beta s.
//
// Equation numbers in this folder are those of Camacho, "Analyzing traveling waves in a
// viscoelastic generalization of Burgers' equation" (2007). Scaled variables have beta = 1 and u
// from 1 to -1.
#pragma once

#include <array>
#include <cmath>
#include <complex>

namespace reprove::burgers {

struct Point {
  double u = 0;
  double s = 0;
};

struct Model {
  double u_left = 1;  ///< the far fields, where s = 0
  double u_right = -1;
  double alpha = 2;
  double beta = 1;
  double viscosity = 0;

  /// The speed and half the height of the travelling wave.
  [[nodiscard]] double c() const { return (u_left + u_right) / 2; }
  [[nodiscard]] double h() const { return (u_left - u_right) / 2; }

  /// alpha and the viscosity in scaled variables.
  [[nodiscard]] double A() const { return alpha / (h() * h()); }
  [[nodiscard]] double eps() const { return viscosity * beta / (h() * h()); }

  /// The Riemann invariants (4.5). L moves at u - sqrt(alpha + s), and R at u + sqrt(alpha + s).
  [[nodiscard]] double L(Point q) const { return q.u + 2 * std::sqrt(alpha + q.s); }
  [[nodiscard]] double R(Point q) const { return q.u - 2 * std::sqrt(alpha + q.s); }
};

/// The rates m of the modes exp(i k x + m t) about (u0, 0), section 6.2.1. The slower to decay, or
/// the one that moves left, comes first.
inline std::array<std::complex<double>, 2> plane_wave_rates(const Model& model, double u0,
                                                            double k) {
  const double damping = model.viscosity * k * k;
  const std::complex<double> mean(-(model.beta + damping) / 2, -k * u0);
  const auto root =
      std::sqrt(std::complex(std::pow(model.beta - damping, 2) / 4 - model.alpha * k * k));
  return {mean + root, mean - root};
}

}  // namespace reprove::burgers
