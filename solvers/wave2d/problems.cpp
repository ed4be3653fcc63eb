#include <numbers>

#include "reprove/solvers/large_vector.hpp"
#include "reprove/solvers/wave2d/integrator.hpp"
#include "reprove/solvers/wave2d/schemes.hpp"
#include "reprove/solvers/wave2d/solve.hpp"

namespace reprove::wave2d {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

/// u, u_t, u_x and u_y.
using Point = std::array<double, field_count>;

// (38)
Point gaussian(double x, double y) {
  const double u = std::exp(-16 * (x * x + y * y));
  return {u, 0, -32 * x * u, -32 * y * u};
}

// (40)
Point pulse(const Discretisation& d, double x, double y) {
  const double u = std::exp(-(x * x + y * y));
  return {u, d.c(std::cos(u), std::sin(u)) * 2 * x * u, -2 * x * u, -2 * y * u};
}

// (4.5); (42a) has x in the last factor, which we take for a misprint.
Point standing(double x, double y) {
  const double cos_x = std::cos(two_pi * x);
  const double sin_x = std::sin(two_pi * x);
  const double cos_y = std::cos(two_pi * y);
  const double sin_y = std::sin(two_pi * y);
  return {2 * cos_x * sin_y, sin_x * cos_y - cos_x * sin_y, -2 * two_pi * sin_x * sin_y,
          2 * two_pi * cos_x * cos_y};
}

Point point_of(Problem problem, const Discretisation& d, double x, double y) {
  if (problem == Problem::gaussian) return gaussian(x, y);
  return problem == Problem::pulse ? pulse(d, x, y) : standing(x, y);
}

}  // namespace

double linear_standing_wave(double alpha, double x, double y, double time) {
  const double frequency =
      two_pi * std::sqrt(2 * alpha);  // u and u_t both have wave number 2 pi sqrt 2
  const Point start = standing(x, y);
  return start[0] * std::cos(frequency * time) + start[1] * std::sin(frequency * time) / frequency;
}

State initial_state(const Discretisation& d, Problem problem) {
  const Grid& grid = d.grid;
  State y = large_vector(field_count * grid.nodes());
  const Rates z = fields(grid, y);
  for (Index j = 0; j < grid.cells; ++j) {
    for (Index i = 0; i < grid.cells; ++i) {
      for (int node = 0; node < grid.side() * grid.side(); ++node) {
        const Point point = point_of(problem, d, grid.coordinate(i, node % grid.side()),
                                     grid.coordinate(j, node / grid.side()));
        for (int field = 0; field < field_count; ++field)
          z[field][grid.index(i, j) + node] = point[field];
      }
    }
  }
  if (d.scheme == Scheme::hamiltonian) store_gradient(grid, y);
  rotate_gradient(grid, y);
  return y;
}

}  // namespace reprove::wave2d
