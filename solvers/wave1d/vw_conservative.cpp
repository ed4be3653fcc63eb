// Scheme (2.4), for the system (2.2) in v = u_t and w = c(u) u_x:
//
//     v_t - (c w)_x = -c_x w,    w_t - (c v)_x = 0,    u_t = v.
#include "reprove/solvers/wave1d/schemes.hpp"

namespace reprove::wave1d {

void vw_conservative(const Discretisation& d, Field c, Unknowns y, Rates rates) {
  const auto [u, v, w] = y;
  const auto [u_t, v_t, w_t] = rates;
  const double over_dx = 1 / d.dx;

  for (Index j = 0; j < d.cells; ++j) {
    v_t[j] = over_dx * (mean(c, j) * mean(w, j) - mean(c, j - 1) * mean(w, j - 1)) -
             over_dx / 2 * (jump(c, j) * mean(w, j) + jump(c, j - 1) * mean(w, j - 1));
  }
  for (Index j = 0; j < d.cells; ++j) {
    // The bar covers the product c v; Theorem 2.1 needs that.
    const double cv_right = (c[j] * v[j] + c[j + 1] * v[j + 1]) / 2;
    const double cv_left = (c[j - 1] * v[j - 1] + c[j] * v[j]) / 2;
    w_t[j] = over_dx * (cv_right - cv_left);
  }
  for (Index j = 0; j < d.cells; ++j) u_t[j] = v[j];
}

}  // namespace reprove::wave1d
