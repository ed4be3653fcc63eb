#include "reprove/solvers/wave1d/problems.hpp"

#include <cmath>
#include <numbers>

#include "reprove/solvers/wave1d/solve.hpp"

namespace reprove::wave1d {
namespace {

struct Point {
  double u;
  double u_t;
  double u_x;
};

// (3.2)
Point pulse(const Material& material, double x) {
  const double bump = std::exp(-x * x);
  const double u = std::numbers::pi / 4 + bump;
  const double u_x = -2 * x * bump;
  return {u, -material.c(u) * u_x, u_x};
}

// (3.8) and (3.9)
Point travelling(const Material& material, double x) {
  // The slope is infinite just inside 0 and 1; a centre that misses them by round-off is on them.
  constexpr double edge = 1e-12;
  const double slope = x > edge && x < 1 - edge ? 1 / std::sqrt(x - x * x) : 0;
  return {travelling_wave(material.alpha, x, 0), -std::sqrt(material.alpha) * slope, slope};
}

}  // namespace

double travelling_wave(double alpha, double x, double time) {
  const double xi = x - std::sqrt(alpha) * time;
  return std::acos(1 - 2 * std::clamp(xi, 0.0, 1.0));
}

State initial_state(const Discretisation& d, Problem problem) {
  State y = zero_state(d);
  for (Index j = 0; j < d.cells; ++j) {
    const auto [u, v, u_x] = (problem == Problem::pulse ? pulse : travelling)(d.material, d.x(j));
    const double w = d.material.c(u) * u_x;
    field(d, y, 0)[j] = u;
    field(d, y, 1)[j] = d.uses_riemann_invariants() ? v + w : v;
    if (d.fields() == 3) field(d, y, 2)[j] = d.uses_riemann_invariants() ? v - w : w;
  }
  fill_ghost_cells(d, y);
  return y;
}

}  // namespace reprove::wave1d
