// Scheme (2.16), from the variational form (2.13):
//
//     u_tt = D(c^2 D u) - c c' (D u)^2,    D the central difference.
#include "reprove/solvers/wave1d/schemes.hpp"

namespace reprove::wave1d {

void hamiltonian(const Discretisation& d, Field u, MutableField u_tt) {
  struct Terms {
    double flux;
    double source;
  };
  const auto terms_at = [&](Index j) {
    const double Du = central_difference(u, j, d.dx);
    return Terms{d.material.c_squared(u[j]) * Du, d.material.c_c_prime(u[j]) * Du * Du};
  };

  // Each cell's terms are used three times and computed once.
  Terms left = terms_at(-1);
  Terms here = terms_at(0);
  for (Index j = 0; j < d.cells; ++j) {
    const Terms right = terms_at(j + 1);
    u_tt[j] = (right.flux - left.flux) / (2 * d.dx) - here.source;
    left = here;
    here = right;
  }
}

}  // namespace reprove::wave1d
