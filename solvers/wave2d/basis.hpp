#pragma once

#include <array>

namespace reprove::wave2d {

inline constexpr int max_side = 6;
using Line = std::array<double, max_side>;
using Matrix = std::array<Line, max_side>;

/// The Lagrange basis on the Gauss-Lobatto nodes of [-1, 1]. Every integral uses those same nodes,
/// so the mass matrix is diagonal.
struct Basis {
  int side = 1;
  Line xi{};
  Line rho{};  ///< the quadrature's weights
  Matrix D{};  ///< the derivative: D[k][m] = l_m'(xi_k)
  Matrix K{};  ///< the weak form of minus the second derivative: rho^-1 D^T rho D

  static const Basis& of_degree(int degree);

  /// Each l_m at a point.
  [[nodiscard]] Line values_at(double point) const;
};

}  // namespace reprove::wave2d
