// Scheme (3.11), which is (2.6) for kappa = 1: scheme (2.4) with viscosity on v and w.
#include "reprove/solvers/wave1d/schemes.hpp"

namespace reprove::wave1d {

void vw_dissipative(const Discretisation& d, Field c, Unknowns y, Rates rates) {
  const auto [u, v, w] = y;
  const auto [u_t, v_t, w_t] = rates;

  vw_conservative(d, c, y, rates);
  add_viscosity(d, c, v, v_t);
  add_viscosity(d, c, w, w_t);
}

}  // namespace reprove::wave1d
