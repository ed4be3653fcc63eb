#include "reprove/solvers/bbm/transfer.hpp"

#include "reprove/solvers/bbm/gradients.hpp"
#include "reprove/solvers/bbm/preserving.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::bbm {

Vector interpolated(const PiecewiseCubic& u, const Space& to) {
  return to.interpolant(u.at(to.nodes()));
}

PiecewiseCubic pchip(const Space& space, const Vector& u) {
  Mesh nodes{space.nodes()};
  const Vector f = space.function(u).at(nodes.x);
  nodes.x.push_back(space.mesh().x.back());
  const auto rise = [&](Index i) { return f[nodes.wrapped(i + 1)] - f[i]; };

  // Fritsch and Butland's weighted harmonic mean of the secants.
  Vector slopes(f.size());
  for (Index i = 0; i < nodes.elements(); ++i) {
    const Index before = nodes.wrapped(i - 1);
    const double left = rise(before) / nodes.h(before);
    const double right = rise(i) / nodes.h(i);
    const double w1 = 2 * nodes.h(i) + nodes.h(before);
    const double w2 = nodes.h(i) + 2 * nodes.h(before);
    slopes[i] = left * right > 0 ? (w1 + w2) * left * right / (w1 * right + w2 * left) : 0;
  }
  std::vector<Cubic> pieces(f.size());
  for (Index i = 0; i < nodes.elements(); ++i) {
    const double start = nodes.h(i) * slopes[i];
    const double end = nodes.h(i) * slopes[nodes.wrapped(i + 1)];
    pieces[i] = {{f[i], start, 3 * rise(i) - 2 * start - end, start + end - 2 * rise(i)}};
  }
  return {std::move(nodes), std::move(pieces)};
}

Vector tested(const PiecewiseCubic& u, const Space& to) {
  const Mesh& mesh = to.mesh();
  Vector r(to.size());
  for_each_overlap(u.mesh, mesh, [&](double left, double right, Index old, Index e) {
    Cubic moments;
    for (const auto [place, weight] : gauss_points) {
      const double x = left + place * (right - left);
      const double xi = (x - mesh.x[e]) / mesh.h(e);
      moments.add(weight * u.on(old, x), {{1, xi, xi * xi, xi * xi * xi}});
    }
    to.add_moments(e, right - left, moments, r);
  });
  return r;
}

Vector projected(const PiecewiseCubic& u, const Space& to, const BandSolver& A) {
  Vector r = tested(u, to);
  A.solve(r);
  return r;
}

Vector preserved(const PiecewiseCubic& u, const Space& to, const BandSolver& A) {
  struct {
    const Space& space;
    const BandSolver& A;

    [[nodiscard]] double H2(const Vector& w) const { return bbm::H2(space.function(w)); }
    void H2_gradient(const Vector& a, const Vector& b, Vector& out) const {
      bbm::H2_gradient(space, a, b, out);
    }
    void solve_A(Vector& right_side) const { A.solve(right_side); }
  } operators{to, A};
  return nearest_with_H2(H2(u), projected(u, to, A), operators);
}

}  // namespace reprove::bbm
