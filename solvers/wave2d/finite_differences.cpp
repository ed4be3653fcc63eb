// Schemes (4.3) and (4.4). The printed means and jumps in the v and w equations collapse to central
// differences of p, times the point's own f and g.
#include "reprove/solvers/wave2d/schemes.hpp"

namespace reprove::wave2d {

void fd_central_terms(const Discretisation& d, const Coefficients& at, Unknowns y, Rates rates) {
  const double over_2h = 1 / (2 * d.grid.h);
  for_each_point(d.grid, [&](const Stencil& s) {
    const auto [u, p, v, w] = y;
    const auto [u_t, p_t, v_t, w_t] = rates;
    const auto Dx = [&](const auto& z) { return (z[s.east] - z[s.west]) * over_2h; };
    const auto Dy = [&](const auto& z) { return (z[s.north] - z[s.south]) * over_2h; };
    const Index n = s.here;
    const double p_x = Dx(p);
    const double p_y = Dy(p);

    p_t[n] = Dx(at.A) + Dy(at.B) + (d.alpha - d.beta) * v[n] * w[n];
    v_t[n] = at.f[n] * p_x + at.g[n] * p_y - p[n] * w[n];
    w_t[n] = at.g[n] * p_x - at.f[n] * p_y + p[n] * v[n];
  });
}

// The paper leaves the coefficients undefined in 2D. As in its 1D scheme (2.6), we take the larger
// wave speed across each face, for all three fields.
void add_fd_viscosity(const Discretisation& d, const Coefficients& at, Unknowns y, Rates rates,
                      std::vector<double>& speeds) {
  const Index nodes = d.grid.nodes();
  speeds.resize(2 * nodes);
  double* const c = speeds.data();
  double* const b = c + nodes;
  for (Index n = 0; n < nodes; ++n) c[n] = d.c(at.f[n], at.g[n]);
  for (Index n = 0; n < nodes; ++n) b[n] = d.b(at.f[n], at.g[n]);

  const double scale = d.kappa / (2 * d.grid.h);
  for (int field = 1; field < field_count; ++field) {
    for_each_point(d.grid, [=, z = y[field], z_t = rates[field]](const Stencil& s) {
      const auto flux = [&](const double* speed, Index other) {
        return std::max(speed[s.here], speed[other]) * (z[other] - z[s.here]);
      };
      z_t[s.here] +=
          scale * (flux(c, s.west) + flux(c, s.east) + flux(b, s.south) + flux(b, s.north));
    });
  }
}

}  // namespace reprove::wave2d
