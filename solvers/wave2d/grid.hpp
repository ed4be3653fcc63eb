#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace reprove::wave2d {

/// Square cells, each with (degree + 1)^2 Gauss-Lobatto nodes; degree 0 has one, at the centre.
/// A field holds its cells row by row, and within a cell its nodes row by row.
struct Grid {
  std::ptrdiff_t cells = 0;  ///< along each side
  int degree = 0;
  double left = 0;  ///< of the first cell, in x and in y
  double h = 0;

  [[nodiscard]] int side() const { return degree + 1; }
  [[nodiscard]] std::ptrdiff_t nodes() const { return cells * cells * side() * side(); }

  /// Node (k, l) of cell (i, j); k and i count along x.
  [[nodiscard]] std::ptrdiff_t index(std::ptrdiff_t i, std::ptrdiff_t j, int k = 0,
                                     int l = 0) const {
    return ((j * cells + i) * side() + l) * side() + k;
  }

  /// x for (i, k), and y for (j, l).
  [[nodiscard]] double coordinate(std::ptrdiff_t cell, int node = 0) const;
};

/// A piecewise polynomial, given by its values at a grid's nodes.
struct GridFunction {
  Grid grid;
  std::span<const double> values;

  /// At every (x, y) with both from `points`, row by row. Points outside are wrapped around.
  [[nodiscard]] std::vector<double> at(std::span<const double> points) const;

  /// The L2 norm, by the nodes' own quadrature.
  [[nodiscard]] double norm() const;
};

/// The L2 distance (41), by 5 x 5 Gauss-Legendre points in each of a's cells.
double distance(const GridFunction& a, const GridFunction& b);
double distance(const GridFunction& a, const std::function<double(double x, double y)>& exact);

/// sqrt(h^2 sum of squared differences) at a's cell centres.
double pointwise_distance(const GridFunction& a, const GridFunction& b);
double pointwise_distance(const GridFunction& a,
                          const std::function<double(double x, double y)>& exact);

}  // namespace reprove::wave2d
