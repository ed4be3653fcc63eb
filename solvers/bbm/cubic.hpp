// Functions that are a cubic on each element. Both spaces consist of such.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "reprove/solvers/bbm/mesh.hpp"

namespace reprove::bbm {

/// A polynomial in xi, which runs from 0 to 1 across an element.
struct Cubic {
  std::array<double, 4> c{};  ///< of 1, xi, xi^2, xi^3

  double operator()(double xi) const { return c[0] + xi * (c[1] + xi * (c[2] + xi * c[3])); }
  [[nodiscard]] double slope(double xi) const { return c[1] + xi * (2 * c[2] + xi * 3 * c[3]); }
  [[nodiscard]] double third_derivative() const { return 6 * c[3]; }

  void add(double factor, const Cubic& other) {
    for (std::size_t k = 0; k < c.size(); ++k) c[k] += factor * other.c[k];
  }
};

struct GaussPoint {
  double xi;
  double weight;
};

/// Exact to degree 9, the highest in any scheme.
inline constexpr std::array<GaussPoint, 5> gauss_points{
    {{0.5 - 0.4530899229693319963988131, 0.1184634425280945437571320},
     {0.5 - 0.2692346550528415455181572, 0.2393143352496832340206458},
     {0.5, 64.0 / 225},
     {0.5 + 0.2692346550528415455181572, 0.2393143352496832340206458},
     {0.5 + 0.4530899229693319963988131, 0.1184634425280945437571320}}};

struct PiecewiseCubic {
  Mesh mesh;
  std::vector<Cubic> pieces;

  /// The value at x of element e's cubic.
  [[nodiscard]] double on(std::ptrdiff_t e, double x) const {
    return pieces[e]((x - mesh.x[e]) / mesh.h(e));
  }

  /// The values at points of the domain, in increasing order.
  [[nodiscard]] std::vector<double> at(const std::vector<double>& points) const {
    std::vector<double> values;
    values.reserve(points.size());
    std::ptrdiff_t e = 0;
    for (const double x : points) {
      while (e + 1 < mesh.elements() && x >= mesh.x[e + 1]) ++e;
      values.push_back(on(e, x));
    }
    return values;
  }

  /// The integral of density(u, u_x).
  template <class Density>
  [[nodiscard]] double integral(Density density) const {
    double sum = 0;
    for (std::ptrdiff_t e = 0; e < mesh.elements(); ++e) {
      const double h = mesh.h(e);
      double mean = 0;
      for (const auto [xi, weight] : gauss_points)
        mean += weight * density(pieces[e](xi), pieces[e].slope(xi) / h);
      sum += h * mean;
    }
    return sum;
  }
};

}  // namespace reprove::bbm
