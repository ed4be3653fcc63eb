#pragma once

#include "reprove/solvers/bbm/gradients.hpp"
#include "reprove/solvers/bbm/iteration.hpp"

namespace reprove::bbm {

/// Section 3.1, from the projection q = A^-1 C u. It solves A w - C u - lambda grad H2(w) = 0 with
/// H2(w) = target, linearising the constraint. Of Operators it needs H2, its gradient and A^-1.
template <class SomeOperators>
Vector nearest_with_H2(double target, const Vector& q, SomeOperators& operators) {
  Vector result = q;
  Vector g(q.size());
  Vector scratch(q.size());
  const auto improve = [&](const Vector& w, Vector& y) {
    operators.H2_gradient(w, w, g);
    y = g;
    operators.solve_A(y);
    double shortfall = target - operators.H2(w);
    for (std::size_t i = 0; i < q.size(); ++i) shortfall -= g[i] * (q[i] - w[i]);
    const double lambda = shortfall == 0 ? 0 : shortfall / dot(g, y);
    for (std::size_t i = 0; i < q.size(); ++i) y[i] = q[i] + lambda * y[i];
  };
  iterate(improve, result, scratch, 1e-13,
          "the preserving transfer needs more cells, or a smaller monitor");
  return result;
}

}  // namespace reprove::bbm
