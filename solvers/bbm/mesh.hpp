#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "reprove/solvers/execution.hpp"

namespace reprove::bbm {

/// One period, x_0 < ... < x_M.
struct Mesh {
  std::vector<double> x;

  [[nodiscard]] std::ptrdiff_t elements() const { return std::ssize(x) - 1; }
  [[nodiscard]] double length() const { return x.back() - x.front(); }
  [[nodiscard]] double h(std::ptrdiff_t e) const { return x[e + 1] - x[e]; }

  /// The element that e stands for, up to one period away.
  [[nodiscard]] std::ptrdiff_t wrapped(std::ptrdiff_t e) const {
    if (e < 0) return e + elements();
    return e < elements() ? e : e - elements();
  }
};

Mesh uniform_mesh(Interval domain, std::ptrdiff_t elements);

/// Throws StepFailure, naming the place, if points have crossed or all but met.
void require_untangled(const Mesh& mesh);

/// The arc length sqrt(1 + k^2 u_x^2), smoothed so many times.
struct Monitor {
  double k = 3;
  int smoothing = 4;
};

/// One sweep of de Boor's equidistribution, section 5.1. `u` holds the values at x_0 ... x_M.
Mesh equidistributed(const Mesh& mesh, const std::vector<double>& u, Monitor monitor);

/// Calls visit(left, right, element of a, element of b) for each stretch between the points of two
/// meshes of one domain.
template <class Visit>
void for_each_overlap(const Mesh& a, const Mesh& b, Visit visit) {
  double left = a.x[0];
  for (std::ptrdiff_t i = 0, j = 0; i < a.elements() && j < b.elements();) {
    const double right = std::min(a.x[i + 1], b.x[j + 1]);
    visit(left, right, i, j);
    left = right;
    if (a.x[i + 1] == right) ++i;
    if (b.x[j + 1] == right) ++j;
  }
}

}  // namespace reprove::bbm
