#include "reprove/solvers/wave2d/basis.hpp"

#include <cmath>

namespace reprove::wave2d {
namespace {

Basis on_nodes(int side, const Line& xi, const Line& rho) {
  Basis basis{side, xi, rho};
  Line product{};  // of the distances from a node to the others
  for (int k = 0; k < side; ++k) {
    product[k] = 1;
    for (int m = 0; m < side; ++m) product[k] *= m == k ? 1 : xi[k] - xi[m];
  }
  for (int k = 0; k < side; ++k) {
    for (int m = 0; m < side; ++m) {
      if (m == k) continue;
      basis.D[k][m] = product[k] / product[m] / (xi[k] - xi[m]);
      basis.D[k][k] -= basis.D[k][m];
    }
  }
  for (int k = 0; k < side; ++k) {
    for (int m = 0; m < side; ++m) {
      for (int n = 0; n < side; ++n)
        basis.K[k][m] += rho[n] * basis.D[n][k] * basis.D[n][m] / rho[k];
    }
  }
  return basis;
}

}  // namespace

const Basis& Basis::of_degree(int degree) {
  static const double inner = 1 / std::sqrt(5.0);
  static const std::array bases{
      on_nodes(1, {0}, {2}), on_nodes(2, {-1, 1}, {1, 1}),
      on_nodes(3, {-1, 0, 1}, {1.0 / 3, 4.0 / 3, 1.0 / 3}),
      on_nodes(4, {-1, -inner, inner, 1}, {1.0 / 6, 5.0 / 6, 5.0 / 6, 1.0 / 6})};
  return bases.at(degree);
}

Line Basis::values_at(double point) const {
  Line values{};
  for (int m = 0; m < side; ++m) {
    values[m] = 1;
    for (int k = 0; k < side; ++k) values[m] *= k == m ? 1 : (point - xi[k]) / (xi[m] - xi[k]);
  }
  return values;
}

}  // namespace reprove::wave2d
