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

Basis quintic() {
  const double root = std::sqrt(7.0);
  const double inner = std::sqrt((7 - 2 * root) / 21);
  const double outer = std::sqrt((7 + 2 * root) / 21);
  const double heavy = (14 + root) / 30;
  const double light = (14 - root) / 30;
  return on_nodes(6, {-1, -outer, -inner, inner, outer, 1},
                  {1.0 / 15, light, heavy, heavy, light, 1.0 / 15});
}

}  // namespace

const Basis& Basis::of_degree(int degree) {
  static const double cubic = 1 / std::sqrt(5.0);
  static const double quartic = std::sqrt(3.0 / 7);
  static const std::array bases{
      on_nodes(1, {0}, {2}),
      on_nodes(2, {-1, 1}, {1, 1}),
      on_nodes(3, {-1, 0, 1}, {1.0 / 3, 4.0 / 3, 1.0 / 3}),
      on_nodes(4, {-1, -cubic, cubic, 1}, {1.0 / 6, 5.0 / 6, 5.0 / 6, 1.0 / 6}),
      on_nodes(5, {-1, -quartic, 0, quartic, 1}, {0.1, 49.0 / 90, 32.0 / 45, 49.0 / 90, 0.1}),
      quintic()};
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
