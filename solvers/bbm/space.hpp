// The two Galerkin spaces of section 4.2. A function is a vector of coefficients.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "reprove/solvers/bbm/band_solver.hpp"
#include "reprove/solvers/bbm/cubic.hpp"

namespace reprove::bbm {

using Vector = std::vector<double>;

enum class Basis {
  lagrange,  ///< continuous cubics, with three unknowns to an element
  spline,    ///< periodic cubic B-splines, with one
};

class Space {
 public:
  /// Throws StepFailure for a tangled mesh, and std::invalid_argument for under 7 elements.
  Space(Basis basis, Mesh mesh);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] int stride() const { return basis_ == Basis::lagrange ? 3 : 1; }
  [[nodiscard]] std::ptrdiff_t size() const { return stride() * mesh_.elements(); }

  /// The four basis functions that are not zero on element e, and their unknowns.
  [[nodiscard]] const std::array<Cubic, 4>& shapes(std::ptrdiff_t e) const {
    return shapes_[basis_ == Basis::lagrange ? 0 : e];
  }
  [[nodiscard]] std::ptrdiff_t unknown(std::ptrdiff_t e, int j) const {
    const std::ptrdiff_t i = stride() * e + j;
    return i < size() ? i : i - size();
  }

  [[nodiscard]] Cubic piece(const Vector& u, std::ptrdiff_t e) const {
    Cubic sum;
    for (int j = 0; j < 4; ++j) sum.add(u[unknown(e, j)], shapes(e)[j]);
    return sum;
  }
  [[nodiscard]] PiecewiseCubic function(const Vector& u) const;

  /// The points at which the space interpolates, one for each unknown.
  [[nodiscard]] Vector nodes() const;
  [[nodiscard]] Vector interpolant(const Vector& values_at_nodes) const;

  /// out_i = int phi_i f, where integrand(e) gives f on element e as a function of xi.
  template <class Integrand>
  void test(Integrand integrand, Vector& out) const {
    out.assign(size(), 0);
    for (std::ptrdiff_t e = 0; e < mesh_.elements(); ++e) {
      const auto f = integrand(e);
      Cubic moments;
      for (const auto [xi, weight] : gauss_points)
        moments.add(f(xi), {{weight, weight * xi, weight * xi * xi, weight * xi * xi * xi}});
      add_moments(e, mesh_.h(e), moments, out);
    }
  }

  /// Adds to `out` the integrals against the basis, given those against the powers of xi.
  void add_moments(std::ptrdiff_t e, double scale, const Cubic& moments, Vector& out) const {
    for (int j = 0; j < 4; ++j) {
      const auto& phi = shapes(e)[j].c;
      const auto& m = moments.c;
      out[unknown(e, j)] +=
          scale * ((phi[0] * m[0] + phi[1] * m[1]) + (phi[2] * m[2] + phi[3] * m[3]));
    }
  }

 private:
  Basis basis_;
  Mesh mesh_;
  std::vector<std::array<Cubic, 4>> shapes_;
};

/// A_ij = int phi_i phi_j and E_ij = int phi_i' phi_j'.
enum class Gram { A, A_plus_E };

BandSolver factored(Gram matrix, const Space& space);

/// The same after the mesh has moved, which leaves the pattern as it was.
void refactor(Gram matrix, const Space& space, BandSolver& solver);

}  // namespace reprove::bbm
