#include "reprove/solvers/wave2d/grid.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <cmath>
#include <functional>
#include <numeric>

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

  /// The values at every x, for one y.
  void sample_row(std::size_t y, std::span<double> row) const {
    with_side(function_.grid, [&](auto side) {
      Line along_x{};  // the polynomial at this height, in the latest cell
      for (std::size_t x = 0; x < row.size(); ++x) {
        if (x == 0 || cells_[x] != cells_[x - 1]) {
          const double* nodes = &function_.values[function_.grid.index(cells_[x], cells_[y])];
          for (int k = 0; k < side; ++k) along_x[k] = at<side>(basis_values_[y], nodes + k, side);
        }
        row[x] = at<side>(basis_values_[x], along_x.data(), 1);
      }
    });
  }

 private:
  template <int side>
  static double at(const Line& basis, const double* nodes, Index stride) {
    double sum = 0;
    for (int k = 0; k < side; ++k) sum += basis[k] * nodes[k * stride];
    return sum;
  }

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

  using RowSampler = std::function<void(std::size_t y, std::span<double> row)>;
  using Rows = tbb::blocked_range<std::size_t>;

  /// Integrates the squared difference along x, at each of those heights.
  void integrate_rows(const Sampler& a, const RowSampler& sample_b, const Rows& rows,
                      std::span<double> integrals) const {
    std::vector<double> own(points.size());
    std::vector<double> other(points.size());
    for (std::size_t y = rows.begin(); y < rows.end(); ++y) {
      a.sample_row(y, own);
      sample_b(y, other);
      double row = 0;
      for (std::size_t x = 0; x < points.size(); ++x)
        row += weights[x] * std::pow(own[x] - other[x], 2);
      integrals[y] = row;
    }
  }

  [[nodiscard]] double norm_from(const std::vector<double>& integrals) const {
    return std::sqrt(std::inner_product(weights.begin(), weights.end(), integrals.begin(), 0.0));
  }

  [[nodiscard]] double distance(const GridFunction& a, const GridFunction& b) const {
    const Sampler own(a, points);
    const RowSampler other = std::bind_front(&Sampler::sample_row, Sampler(b, points));
    std::vector<double> integrals(points.size());
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(Rows(0, points.size(), 32),
                        [&](const Rows& rows) { integrate_rows(own, other, rows, integrals); });
    });
    return norm_from(integrals);
  }

  /// On one thread, since the caller's function need not be safe on several.
  [[nodiscard]] double distance(const GridFunction& a,
                                const std::function<double(double, double)>& exact) const {
    const auto sample_exact = [&](std::size_t y, std::span<double> row) {
      for (std::size_t x = 0; x < row.size(); ++x) row[x] = exact(points[x], points[y]);
    };
    std::vector<double> integrals(points.size());
    integrate_rows(Sampler(a, points), sample_exact, Rows(0, points.size()), integrals);
    return norm_from(integrals);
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
  std::vector<double> samples(points.size() * points.size());
  for (std::size_t y = 0; y < points.size(); ++y)
    sampler.sample_row(y, std::span(samples).subspan(y * points.size(), points.size()));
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
