// Scheme (2.11), for the system (2.8) in R = u_t + c(u) u_x and S = u_t - c(u) u_x:
//
//     R_t - (c R)_x = -c_x (R - S) / 2,    S_t + (c S)_x = -c_x (R - S) / 2,    u_t = (R + S) / 2.
#include "reprove/solvers/wave1d/schemes.hpp"

namespace reprove::wave1d {

void riemann_conservative(const Discretisation& d, Field c, Unknowns y, Rates rates) {
  const auto [u, R, S] = y;
  const auto [u_t, R_t, S_t] = rates;
  const double over_dx = 1 / d.dx;

  // One loop to an equation: with a single output each, the compiler vectorises them.
  for (Index j = 0; j < d.cells; ++j) {
    R_t[j] = over_dx * (mean(c, j) * mean(R, j) - mean(c, j - 1) * mean(R, j - 1)) -
             over_dx / 4 * (R[j] - S[j]) * (jump(c, j) + jump(c, j - 1));
  }
  for (Index j = 0; j < d.cells; ++j) {
    S_t[j] = -over_dx * (mean(c, j) * mean(S, j) - mean(c, j - 1) * mean(S, j - 1)) -
             over_dx / 4 * (R[j] - S[j]) * (jump(c, j) + jump(c, j - 1));
  }
  for (Index j = 0; j < d.cells; ++j) u_t[j] = (R[j] + S[j]) / 2;
}

}  // namespace reprove::wave1d
