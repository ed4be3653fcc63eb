// Scheme (2.12): scheme (2.11) with viscosity on R and S. Footnote 1 gives it a kappa too.
#include "reprove/solvers/wave1d/schemes.hpp"

namespace reprove::wave1d {

void riemann_dissipative(const Discretisation& d, Field c, Unknowns y, Rates rates) {
  const auto [u, R, S] = y;
  const auto [u_t, R_t, S_t] = rates;

  riemann_conservative(d, c, y, rates);
  add_viscosity(d, c, R, R_t);
  add_viscosity(d, c, S, S_t);
}

}  // namespace reprove::wave1d
