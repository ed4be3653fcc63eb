// Exact solutions: the travelling waves of chapters 2 and 3, and the similarity solutions.
#pragma once

#include <memory>
#include <vector>

#include "reprove/solvers/burgers/model.hpp"

namespace reprove::burgers {

/// The scaled wave without viscosity: smooth for A > 1, two shocks for 1/2 < A < 1, else one.
Point scaled_wave(double A, double z);

/// z on the smooth curve (2.9), as we correct it.
double implicit_curve(double A, double U);

/// The scaled wave's shocks lie at -position and position. All is 0 for A >= 1.
struct Shock {
  double position = 0;
  double u_jump = 0;  ///< in magnitude, (3.18)
  double s_jump = 0;
};
Shock shock(double A);

/// The half of the scaled viscous wave with z <= 0. U is odd, and S even.
struct ViscousOrbit {
  std::vector<double> z;
  std::vector<double> U;
  std::vector<double> S;

  Point operator()(double place) const;
};

/// Throws std::invalid_argument unless 1e-6 <= eps <= 1e4 and 1e-3 <= A <= 1e4.
ViscousOrbit viscous_orbit(double A, double eps);

/// A model's wave in its own variables, viscous if the model is, and constant if u_left = u_right.
class TravellingWave {
 public:
  /// Throws std::invalid_argument if u_left < u_right, for which there is none.
  explicit TravellingWave(const Model& model);

  /// For the wave whose centre starts at 0.
  Point operator()(double x, double time = 0) const;

 private:
  Model model_;
  std::shared_ptr<const ViscousOrbit> orbit_;
};

/// Scaled, section 2.4: with T = t + C1, u = x / T and s = -A + T exp(-T) (C2 + A Ei(T)).
Point similarity_solution(double A, double C1, double C2, double x, double time);

/// Scaled: u = -x and s = (x^2 - A) / 2.
Point steady_solution(double A, double x);

}  // namespace reprove::burgers
