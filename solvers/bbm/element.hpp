// What is found for one element of a Space, by the plain and the tuned operators alike.
#pragma once

#include "reprove/solvers/bbm/space.hpp"

namespace reprove::bbm {

inline constexpr int gauss_count = gauss_points.size();

/// The basis functions of an element at the Gauss points, and their slopes in xi.
struct BasisAtPoints {
  std::array<std::array<double, 4>, gauss_count> phi;
  std::array<std::array<double, 4>, gauss_count> slope;
};

inline BasisAtPoints tabulated(const std::array<Cubic, 4>& shapes) {
  BasisAtPoints basis{};
  for (int q = 0; q < gauss_count; ++q) {
    for (int j = 0; j < 4; ++j) {
      basis.phi[q][j] = shapes[j](gauss_points[q].xi);
      basis.slope[q][j] = shapes[j].slope(gauss_points[q].xi);
    }
  }
  return basis;
}

/// The part of the matrix that comes from an element of length h.
inline BandSolver::Block gram_block(Gram matrix, const BasisAtPoints& basis, double h) {
  const double stiffness = matrix == Gram::A_plus_E ? 1 / h : 0;
  BandSolver::Block block{};
  for (int q = 0; q < gauss_count; ++q) {
    const double weight = gauss_points[q].weight;
    const auto& phi = basis.phi[q];
    const auto& slope = basis.slope[q];
    for (int i = 0; i < 4; ++i) {
      for (int j = 0; j < 4; ++j)
        block[i][j] += weight * h * phi[i] * phi[j] + weight * stiffness * slope[i] * slope[j];
    }
  }
  return block;
}

}  // namespace reprove::bbm
