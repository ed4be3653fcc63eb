#include "reprove/solvers/wave2d/grid.hpp"

#include <cmath>

#include "reprove/solvers/wave2d/basis.hpp"
#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d {
namespace {

/// A grid function on the products of some points with themselves. The basis is evaluated once for
/// each point, not for each pair.
class Sampler {
 public:
  Sampler(const GridFunction& function, std::span<const double> points) : function_(function) {
    const Grid& grid = function.grid;
    for (const double point : points) {
      const double place = (point - grid.left) / grid.h;
      const double cell = std::floor(place);
      cells_.push_back(wrapped(static_cast<Index>(cell), grid.cells));
      basis_values_.push_back(Basis::of_degree(grid.degree).values_at(2 * (place - cell) - 1));
    }
  }

  double operator()(std::size_t x, std::size_t y) const {
    const int side = function_.grid.side();
    const double* nodes = &function_.values[function_.grid.index(cells_[x], cells_[y])];
    double value = 0;
    for (int l = 0; l < side; ++l) {
      double along_x = 0;
      for (int k = 0; k < side; ++k) along_x += basis_values_[x][k] * nodes[l * side + k];
      value += basis_values_[y][l] * along_x;
    }
    return value;
  }

 private:
  GridFunction function_;
  std::vector<Index> cells_;
  std::vector<Line> basis_values_;
};

struct Quadrature {
  std::vector<double> points;
  std::vector<double> weights;

  Quadrature(const Grid& grid, const std::vector<double>& xi, const std::vector<double>& rho) {
    for (Index i = 0; i < grid.cells; ++i) {
      for (std::size_t k = 0; k < xi.size(); ++k) {
        points.push_back(grid.left + grid.h * (static_cast<double>(i) + (1 + xi[k]) / 2));
        weights.push_back(grid.h / 2 * rho[k]);
      }
    }
  }

  template <class Other>
  [[nodiscard]] double distance_from(const GridFunction& a, const Other& other) const {
    const Sampler sampler(a, points);
    double sum = 0;
    for (std::size_t y = 0; y < points.size(); ++y) {
      double row = 0;
      for (std::size_t x = 0; x < points.size(); ++x)
        row += weights[x] * std::pow(sampler(x, y) - other(x, y), 2);
      sum += weights[y] * row;
    }
    return std::sqrt(sum);
  }

  [[nodiscard]] double distance(const GridFunction& a, const GridFunction& b) const {
    return distance_from(a, Sampler(b, points));
  }

  [[nodiscard]] double distance(const GridFunction& a,
                                const std::function<double(double, double)>& exact) const {
    return distance_from(a,
                         [&](std::size_t x, std::size_t y) { return exact(points[x], points[y]); });
  }
};

Quadrature gauss_legendre(const Grid& grid) {
  const double inner = std::sqrt(5 - 2 * std::sqrt(10.0 / 7)) / 3;
  const double outer = std::sqrt(5 + 2 * std::sqrt(10.0 / 7)) / 3;
  const double heavy = (322 + 13 * std::sqrt(70.0)) / 900;
  const double light = (322 - 13 * std::sqrt(70.0)) / 900;
  return {grid, {-outer, -inner, 0, inner, outer}, {light, heavy, 128.0 / 225, heavy, light}};
}

Quadrature midpoints(const Grid& grid) { return {grid, {0}, {2}}; }

}  // namespace

double Grid::coordinate(Index cell, int node) const {
  return left + h * (static_cast<double>(cell) + (1 + Basis::of_degree(degree).xi.at(node)) / 2);
}

std::vector<double> GridFunction::at(std::span<const double> points) const {
  const Sampler sampler(*this, points);
  std::vector<double> samples;
  samples.reserve(points.size() * points.size());
  for (std::size_t y = 0; y < points.size(); ++y) {
    for (std::size_t x = 0; x < points.size(); ++x) samples.push_back(sampler(x, y));
  }
  return samples;
}

double GridFunction::norm() const {
  return std::sqrt(integral(grid, [&](Index node) { return values[node] * values[node]; }));
}

double distance(const GridFunction& a, const GridFunction& b) {
  return gauss_legendre(a.grid).distance(a, b);
}
double distance(const GridFunction& a, const std::function<double(double, double)>& exact) {
  return gauss_legendre(a.grid).distance(a, exact);
}
double pointwise_distance(const GridFunction& a, const GridFunction& b) {
  return midpoints(a.grid).distance(a, b);
}
double pointwise_distance(const GridFunction& a,
                          const std::function<double(double, double)>& exact) {
  return midpoints(a.grid).distance(a, exact);
}

}  // namespace reprove::wave2d
