#include "reprove/solvers/bbm/space.hpp"

#include "reprove/solvers/bbm/case.hpp"
#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::bbm {
namespace {

using Shapes = std::array<Cubic, 4>;

// Each is 1 at one of xi = 0, 1/3, 2/3, 1, and 0 at the others.
constexpr Shapes lagrange_shapes{
    {{{1, -5.5, 9, -4.5}}, {{0, 9, -22.5, 13.5}}, {{0, -4.5, 18, -13.5}}, {{0, 1, -4.5, 4.5}}}};

/// (xi - root) p, for p of degree 2 at most.
Cubic times_linear(const Cubic& p, double root) {
  return {{-root * p.c[0], p.c[0] - root * p.c[1], p.c[1] - root * p.c[2], p.c[2]}};
}

// The Cox-de Boor recursion, carried out on polynomials.
Shapes spline_shapes(const Mesh& mesh, Index e) {
  const auto h = [&](Index offset) { return mesh.h(mesh.wrapped(e + offset)) / mesh.h(e); };
  const std::array<double, 6> knots{-h(-1) - h(-2), -h(-1), 0, 1, 1 + h(1), 1 + h(1) + h(2)};
  Shapes lower{{{{1}}}};
#pragma GCC unroll 3
  for (int degree = 1; degree <= 3; ++degree) {
    Shapes higher{};
#pragma GCC unroll 3
    for (int r = 0; r < degree; ++r) {
      const double left = knots[3 + r - degree];
      const double right = knots[3 + r];
      higher[r].add(-1 / (right - left), times_linear(lower[r], right));
      higher[r + 1].add(1 / (right - left), times_linear(lower[r], left));
    }
    lower = higher;
  }
  return lower;
}

// The second derivatives at the knots solve a positive definite system, and de Boor and Fix's
// formula turns them into coefficients.
Vector spline_interpolant(const Mesh& mesh, const Vector& f) {
  const Index M = mesh.elements();
  const auto secant = [&](Index e) { return (f[mesh.wrapped(e + 1)] - f[e]) / mesh.h(e); };
  BandSolver solver(M, 1, 2);
  solver.factor([&](Index e) {
    return BandSolver::Block{{{mesh.h(e) / 3, mesh.h(e) / 6}, {0, mesh.h(e) / 3}}};
  });
  Vector f_xx(M);
  for (Index i = 0; i < M; ++i) f_xx[i] = secant(i) - secant(mesh.wrapped(i - 1));
  solver.solve(f_xx);

  Vector u(M);
  for (Index i = 0; i < M; ++i) {
    const Index next = mesh.wrapped(i + 1);  // also the unknown of the spline centred on x_i
    const double before = mesh.h(mesh.wrapped(i - 1));
    const double after = mesh.h(i);
    const double f_x = secant(i) - after * (2 * f_xx[i] + f_xx[next]) / 6;
    u[next] = f[i] + (after - before) / 3 * f_x - before * after / 6 * f_xx[i];
  }
  return u;
}

constexpr int gauss_count = gauss_points.size();

/// The basis functions of an element at the Gauss points, and their slopes in xi.
struct BasisAtPoints {
  std::array<std::array<double, 4>, gauss_count> phi;
  std::array<std::array<double, 4>, gauss_count> slope;
};

BasisAtPoints tabulated(const std::array<Cubic, 4>& shapes) {
  BasisAtPoints basis{};
  for (int q = 0; q < gauss_count; ++q) {
    for (int j = 0; j < 4; ++j) {
      basis.phi[q][j] = shapes[j](gauss_points[q].xi);
      basis.slope[q][j] = shapes[j].slope(gauss_points[q].xi);
    }
  }
  return basis;
}

/// The part of the matrix that comes from an element of length h.
BandSolver::Block gram_block(Gram matrix, const BasisAtPoints& basis, double h) {
  const double stiffness = matrix == Gram::A_plus_E ? 1 / h : 0;
  BandSolver::Block block{};
  for (int q = 0; q < gauss_count; ++q) {
    const double weight = gauss_points[q].weight;
    const auto& phi = basis.phi[q];
    const auto& slope = basis.slope[q];
    for (int i = 0; i < 4; ++i) {
      for (int j = 0; j < 4; ++j)
        block[i][j] += weight * h * phi[i] * phi[j] + weight * stiffness * slope[i] * slope[j];
    }
  }
  return block;
}

}  // namespace

Space::Space(Basis basis, Mesh mesh) : basis_(basis), mesh_(std::move(mesh)) {
  require_range("the number of elements", static_cast<double>(mesh_.elements()), min_cells,
                max_cells);
  require_untangled(mesh_);
  if (basis == Basis::lagrange) {
    shapes_ = {lagrange_shapes};
    return;
  }
  shapes_.reserve(mesh_.elements());
  for (Index e = 0; e < mesh_.elements(); ++e) shapes_.push_back(spline_shapes(mesh_, e));
}

PiecewiseCubic Space::function(const Vector& u) const {
  PiecewiseCubic result{mesh_, std::vector<Cubic>(mesh_.elements())};
  for (Index e = 0; e < mesh_.elements(); ++e) result.pieces[e] = piece(u, e);
  return result;
}

Vector Space::nodes() const {
  Vector x;
  x.reserve(size());
  for (Index e = 0; e < mesh_.elements(); ++e) {
    for (int j = 0; j < stride(); ++j) x.push_back(mesh_.x[e] + j * mesh_.h(e) / 3);
  }
  return x;
}

Vector Space::interpolant(const Vector& values_at_nodes) const {
  return basis_ == Basis::lagrange ? values_at_nodes : spline_interpolant(mesh_, values_at_nodes);
}

BandSolver factored(Gram matrix, const Space& space) {
  BandSolver solver(space.mesh().elements(), space.stride(), 4);
  refactor(matrix, space, solver);
  return solver;
}

void refactor(Gram matrix, const Space& space, BandSolver& solver) {
  solver.factor(
      [&](Index e) { return gram_block(matrix, tabulated(space.shapes(e)), space.mesh().h(e)); });
}

}  // namespace reprove::bbm
