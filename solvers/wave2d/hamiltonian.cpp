// Scheme (36). With X and Y the central differences of u, and a = (alpha - beta) f g:
//
//     u_tt = Dx(c^2 X + a Y) + Dy(b^2 Y + a X) + a (X^2 - Y^2) - (alpha - beta) cos(2 u) X Y.
#include "reprove/solvers/wave2d/schemes.hpp"

namespace reprove::wave2d {

void Hamiltonian::operator()(const State& y, State& rate, double /*time*/) {
  const Index nodes = d_.grid.nodes();
  const double* const u = y.data();
  double* const p_t = rate.data() + nodes;
  const double over_2h = 1 / (2 * d_.grid.h);
  const double alpha = d_.alpha;
  const double beta = d_.beta;

  std::copy_n(u + nodes, nodes, rate.data());  // u_t = p
  for_each_point(d_.grid, [&](const Stencil& s) {
    const double X = (u[s.east] - u[s.west]) * over_2h;
    const double Y = (u[s.north] - u[s.south]) * over_2h;
    const double f = std::cos(u[s.here]);
    const double g = std::sin(u[s.here]);
    const double a = (alpha - beta) * f * g;
    x_flux_[s.here] = (alpha * f * f + beta * g * g) * X + a * Y;
    y_flux_[s.here] = (alpha * g * g + beta * f * f) * Y + a * X;
    p_t[s.here] = a * (X * X - Y * Y) - (alpha - beta) * (f * f - g * g) * X * Y;
  });
  for_each_point(d_.grid, [&](const Stencil& s) {
    p_t[s.here] +=
        (x_flux_[s.east] - x_flux_[s.west] + y_flux_[s.north] - y_flux_[s.south]) * over_2h;
  });
}

void store_gradient(const Grid& grid, State& y) {
  for_each_point(grid, [&, z = fields(grid, y)](const Stencil& s) {
    const auto [u, p, X, Y] = z;
    X[s.here] = (u[s.east] - u[s.west]) / (2 * grid.h);
    Y[s.here] = (u[s.north] - u[s.south]) / (2 * grid.h);
  });
}

void rotate_gradient(const Grid& grid, State& y) {
  const auto [u, p, v, w] = fields(grid, y);
  for (Index n = 0; n < grid.nodes(); ++n) {
    const double f = std::cos(u[n]);
    const double g = std::sin(u[n]);
    const double u_x = v[n];
    const double u_y = w[n];
    v[n] = f * u_x + g * u_y;
    w[n] = g * u_x - f * u_y;
  }
}

}  // namespace reprove::wave2d
