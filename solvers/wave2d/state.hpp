// A State is the fields u, p, v and w end to end, each laid out as its Grid says.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "reprove/solvers/marching.hpp"
#include "reprove/solvers/wave2d/basis.hpp"
#include "reprove/solvers/wave2d/case.hpp"
#include "reprove/solvers/wave2d/grid.hpp"

namespace reprove::wave2d {

inline constexpr int field_count = 4;
using Unknowns = std::array<const double*, field_count>;
using Rates = std::array<double*, field_count>;

/// A checked case, in the terms that the schemes use.
struct Discretisation {
  Scheme scheme{};
  Stepper stepper{};
  Grid grid;
  double alpha = 1;
  double beta = 1;
  double kappa = 0;
  double shock_capturing = 0;
  double flux_in_residual = -2;
  double cfl = 0;
  std::int64_t steps = 0;
  double dt = 0;

  // The wave speeds along x and y, from f = cos u and g = sin u.
  [[nodiscard]] double c(double f, double g) const {
    return std::sqrt(alpha * f * f + beta * g * g);
  }
  [[nodiscard]] double b(double f, double g) const {
    return std::sqrt(alpha * g * g + beta * f * f);
  }
};

/// Throws std::invalid_argument, naming the cause.
Discretisation discretise(const Case& run);

constexpr int stages(Stepper stepper) {
  return std::array{6, 3, 1}.at(static_cast<std::size_t>(stepper));
}

inline Index wrapped(Index i, Index cells) { return (i % cells + cells) % cells; }

template <class Values>
auto fields(const Grid& grid, Values& y) {
  const Index n = grid.nodes();
  return std::array{y.data(), y.data() + n, y.data() + 2 * n, y.data() + 3 * n};
}

/// Calls action(side) with the grid's nodes to a side as a constant, so that loops can be unrolled.
template <class Action>
void with_side(const Grid& grid, Action action) {
  switch (grid.side()) {
    case 1: return action(std::integral_constant<int, 1>());
    case 2: return action(std::integral_constant<int, 2>());
    case 3: return action(std::integral_constant<int, 3>());
    case 4: return action(std::integral_constant<int, 4>());
    case 5: return action(std::integral_constant<int, 5>());
    default: return action(std::integral_constant<int, max_side>());
  }
}

/// The integral of a function of the node's index, by the nodes' own quadrature.
template <class Integrand>
double integral(const Grid& grid, Integrand integrand) {
  const Line& rho = Basis::of_degree(grid.degree).rho;
  double sum = 0;
  for (Index j = 0, node = 0; j < grid.cells; ++j) {
    double row = 0;
    for (Index i = 0; i < grid.cells; ++i) {
      for (int l = 0; l < grid.side(); ++l) {
        for (int k = 0; k < grid.side(); ++k) row += rho[k] * rho[l] * integrand(node++);
      }
    }
    sum += row;
  }
  return grid.h * grid.h / 4 * sum;
}

/// (39)
inline double energy(const Discretisation& d, const State& y) {
  const Unknowns z = fields(d.grid, y);
  return integral(d.grid,
                  [&](Index n) {
                    return z[1][n] * z[1][n] + d.alpha * z[2][n] * z[2][n] +
                           d.beta * z[3][n] * z[3][n];
                  }) /
         2;
}

/// A point of a grid of degree 0, and its neighbours.
struct Stencil {
  Index here;
  Index west;
  Index east;
  Index south;
  Index north;
};

template <class Action>
void for_each_point(const Grid& grid, Action action) {
  const Index n = grid.cells;
  for (Index j = 0; j < n; ++j) {
    const Index row = j * n;
    const Index below = wrapped(j - 1, n) * n;
    const Index above = wrapped(j + 1, n) * n;
    const auto at = [&](Index i, Index west, Index east) {
      action(Stencil{row + i, row + west, row + east, below + i, above + i});
    };
    at(0, n - 1, 1);
    for (Index i = 1; i < n - 1; ++i) at(i, i - 1, i + 1);
    at(n - 1, n - 2, 0);
  }
}

}  // namespace reprove::wave2d
