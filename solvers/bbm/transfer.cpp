#include "reprove/solvers/bbm/transfer.hpp"

#include "reprove/solvers/bbm/gradients.hpp"
#include "reprove/solvers/bbm/iteration.hpp"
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

// The right side is the paper's C u, found without storing C.
Vector projected(const PiecewiseCubic& u, const Space& to, const BandSolver& A) {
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
  A.solve(r);
  return r;
}

// Solves A w - C u - lambda grad H2(w) = 0 with H2(w) = H2(u), linearising the constraint.
Vector preserved(const PiecewiseCubic& u, const Space& to, const BandSolver& A) {
  const double target = H2(u);
  const Vector q = projected(u, to, A);
  Vector result = q;
  PiecewiseCubic function = to.function(q);
  Vector g(q.size());
  Vector scratch(q.size());
  const auto improve = [&](const Vector& w, Vector& y) {
    for (Index e = 0; e < to.mesh().elements(); ++e) function.pieces[e] = to.piece(w, e);
    H2_gradient(to, w, w, g);
    y = g;
    A.solve(y);
    double shortfall = target - H2(function);
    for (std::size_t i = 0; i < q.size(); ++i) shortfall -= g[i] * (q[i] - w[i]);
    const double lambda = shortfall == 0 ? 0 : shortfall / dot(g, y);
    for (std::size_t i = 0; i < q.size(); ++i) y[i] = q[i] + lambda * y[i];
  };
  iterate(improve, result, scratch, 1e-13,
          "the preserving transfer needs more cells, or a smaller monitor");
  return result;
}

}  // namespace reprove::bbm
