// The DG schemes (19) to (26) between cells. At a pair of facing nodes, "minus" is the one to the
// left or below.
#include "reprove/solvers/wave2d/schemes.hpp"

namespace reprove::wave2d {

void add_dg_face_terms(const Discretisation& d, const Coefficients& at, Unknowns y, Rates rates) {
  const Grid& grid = d.grid;
  const double lift = 2 / (grid.h * Basis::of_degree(grid.degree).rho[0]);

  const auto couple = [&](Index minus, Index plus, bool across_x) {
    const auto [u, p, v, w] = y;
    const auto [u_t, p_t, v_t, w_t] = rates;
    const auto mean = [&](const auto& z) { return (z[minus] + z[plus]) / 2; };
    const auto jump = [&](const auto& z) { return z[plus] - z[minus]; };
    const auto speed = [&](Index n) {
      return across_x ? d.c(at.f[n], at.g[n]) : d.b(at.f[n], at.g[n]);
    };

    const double m = across_x ? mean(at.f) : mean(at.g);
    const double n = across_x ? mean(at.g) : -mean(at.f);
    const auto& own_flux = across_x ? at.A : at.B;
    const double sigma = is_dissipative(d.scheme) ? std::max(speed(minus), speed(plus)) : 0;
    const double flux =
        d.alpha * m * mean(v) + d.beta * n * mean(w) + d.alpha * sigma * jump(p) / 2;

    p_t[minus] += lift * (flux - own_flux[minus]);
    v_t[minus] += lift * (m * jump(p) + sigma * jump(v)) / 2;
    w_t[minus] += lift * (n * jump(p) + sigma * jump(w)) / 2;
    p_t[plus] -= lift * (flux - own_flux[plus]);
    v_t[plus] += lift * (m * jump(p) - sigma * jump(v)) / 2;
    w_t[plus] += lift * (n * jump(p) - sigma * jump(w)) / 2;
  };

  const int last = grid.degree;
  for (Index j = 0; j < grid.cells; ++j) {
    const Index above = j + 1 == grid.cells ? 0 : j + 1;
    for (Index i = 0; i < grid.cells; ++i) {
      const Index right = i + 1 == grid.cells ? 0 : i + 1;
      for (int k = 0; k <= last; ++k) {
        couple(grid.index(i, j, last, k), grid.index(right, j, 0, k), true);
        couple(grid.index(i, j, k, last), grid.index(i, above, k, 0), false);
      }
    }
  }
}

}  // namespace reprove::wave2d
