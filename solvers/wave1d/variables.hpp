// v = u_t and w = c(u) u_x, whichever variables a scheme keeps.
#pragma once

#include "reprove/solvers/wave1d/state.hpp"

namespace reprove::wave1d {

inline double v_at(const Discretisation& d, const State& y, Index j) {
  if (d.uses_riemann_invariants()) return (field(d, y, 1)[j] + field(d, y, 2)[j]) / 2;
  return field(d, y, 1)[j];
}

inline double w_at(const Discretisation& d, const State& y, Index j) {
  if (d.uses_riemann_invariants()) return (field(d, y, 1)[j] - field(d, y, 2)[j]) / 2;
  if (d.scheme != Scheme::hamiltonian) return field(d, y, 2)[j];
  const Field u = field(d, y, 0);
  return d.material.c(u[j]) * central_difference(u, j, d.dx);
}

/// dx sum (v^2 + w^2): the discrete (2.3), and a multiple of the energies in Theorems 2.1 to 2.5.
inline double energy(const Discretisation& d, const State& y) {
  double sum = 0;
  for (Index j = 0; j < d.cells; ++j) {
    const double v = v_at(d, y, j);
    const double w = w_at(d, y, j);
    sum += v * v + w * w;
  }
  return d.dx * sum;
}

}  // namespace reprove::wave1d
