// The basis is tabulated once for each mesh, and G2 is stored as its diagonals.
#include <algorithm>
#include <stdexcept>

#include "reprove/solvers/bbm/operators.hpp"
#include "reprove/solvers/bbm/tuned/cyclic_band.hpp"
#include "reprove/solvers/bbm/tuned/elements.hpp"

namespace reprove::bbm {
namespace tuned {
namespace {

constexpr int reach = CyclicBand::reach;

class TunedOperators final : public Operators {
 public:
  explicit TunedOperators(const Space& space)
      : space_(space),
        elements_(space.mesh().elements()),
        plane_(elements_ + 2 * reach + widest_vector),
        K_(space.size()),
        inputs_{Vector(space.stride() * plane_), Vector(space.stride() * plane_)},
        parts_(4 * plane_) {
    if (has_splines()) {
      groups_.resize((elements_ + widest_vector - 1) / widest_vector);
      G2_.fill(Vector(elements_ + reach));
    }
    update();
  }

  void update() override {
    K_.clear();
    for (Vector& diagonal : G2_) std::ranges::fill(diagonal, 0);
    for (Index e = 0; e < elements_; ++e) {
      const BasisAtPoints basis = has_splines() ? tabulated(space_.shapes(e)) : cubic_basis_;
      const BandSolver::Block block = gram_block(Gram::A_plus_E, basis, space_.mesh().h(e));
      for (int i = 0; i < 4; ++i) {
        for (int j = i; j < 4; ++j) K_.add(space_.unknown(e, i), j - i, block[i][j]);
      }
      if (has_splines()) add_spline(e, basis);
    }
    for (Vector& diagonal : G2_) {
      if (has_splines()) std::copy_n(&diagonal[elements_], reach, diagonal.begin());
    }
    K_.factor();
  }

  void apply_G1(const Vector& u, const Vector& z, Vector& out) override {
    require_basis(!has_splines());
    G1_on_elements(cubic_basis_, elements_, spread<3>(u, inputs_[0]), spread<3>(z, inputs_[1]),
                   parts());
    assemble<3>(out);
  }

  void H2_gradient(const Vector& a, const Vector& b, Vector& out) override {
    require_basis(has_splines());
    H2_gradient_on_elements(groups_.data(), elements_, spread<1>(a, inputs_[0]),
                            spread<1>(b, inputs_[1]), parts());
    assemble<1>(out);
  }

  void apply_G2(const Vector& y, Vector& out) override {
    require_basis(has_splines());
    const double* const z = spread<1>(y, inputs_[0])[0];
    out.resize(elements_);
    for (Index i = 0; i < elements_; ++i) {
      double sum = 0;
      for (int k = 1; k <= reach; ++k)
        sum += G2_[k - 1][reach + i] * z[i + k] - G2_[k - 1][reach + i - k] * z[i - k];
      out[i] = sum;
    }
  }

  void solve_K(Vector& right_side) override { K_.solve(right_side); }

 private:
  [[nodiscard]] bool has_splines() const { return space_.stride() == 1; }

  static void require_basis(bool fits) {
    if (!fits) throw std::logic_error("this operator is for the other basis");
  }

  /// The element's values, and the skew part of its block of G2; the rest cancels between elements.
  void add_spline(Index e, const BasisAtPoints& basis) {
    const auto& shapes = space_.shapes(e);
    const auto& [phi, slope] = basis;
    const double h = space_.mesh().h(e);
    SplineGroup& group = groups_[e / widest_vector];
    group.h[e % widest_vector] = h;
    std::array<double, 4> third{};
    for (int j = 0; j < 4; ++j) third[j] = shapes[j].third_derivative() / (h * h);
    BandSolver::Block block{};
    for (int q = 0; q < gauss_count; ++q) {
      for (int i = 0; i < 4; ++i) {
        group.phi[q][i][e % widest_vector] = phi[q][i];
        for (int j = 0; j < 4; ++j)
          block[i][j] += gauss_points[q].weight * phi[q][i] * (third[j] - slope[q][j]);
      }
    }
    for (int i = 0; i < 4; ++i) {
      for (int j = i + 1; j < 4; ++j)
        G2_[j - i - 1][reach + space_.unknown(e, i)] += (block[i][j] - block[j][i]) / 2;
    }
  }

  /// Sorts the unknowns into `stride` planes, each continued round the period at both ends.
  template <int stride>
  ByBasisFunction<const double> spread(const Vector& u, Vector& planes) const {
    for (int k = 0; k < stride; ++k) {
      double* const plane = &planes[k * plane_ + reach];
      for (Index e = 0; e < elements_; ++e) plane[e] = u[stride * e + k];
      std::copy_n(plane, reach, plane + elements_);
      std::copy_n(plane + elements_ - reach, reach, plane - reach);
    }
    const auto of = [&](int j) { return &planes[j % stride * plane_ + reach + j / stride]; };
    return {of(0), of(1), of(2), of(3)};
  }

  ByBasisFunction<double> parts() {
    const auto of = [&](int j) { return &parts_[j * plane_ + reach]; };
    return {of(0), of(1), of(2), of(3)};
  }

  /// Sums the parts that each unknown has from its elements.
  template <int stride>
  void assemble(Vector& out) {
    const ByBasisFunction<double> part = parts();
    for (double* plane : part) std::copy_n(plane + elements_ - reach, reach, plane - reach);
    out.resize(stride * elements_);
    for (Index e = 0; e < elements_; ++e) {
      for (int k = 0; k < stride; ++k) {
        double sum = part[k][e];
        for (int j = k + stride; j < 4; j += stride) sum += part[j][e - j / stride];
        out[stride * e + k] = sum;
      }
    }
  }

  const Space& space_;
  Index elements_;
  Index plane_;  ///< the elements, and room at both ends
  CyclicBand K_;
  BasisAtPoints cubic_basis_ = tabulated(space_.shapes(0));
  std::vector<SplineGroup> groups_;
  std::array<Vector, reach> G2_;  ///< entry (i, i + k) is at [k - 1][reach + i], from i = -reach on
  std::array<Vector, 2> inputs_;
  Vector parts_;
};

}  // namespace
}  // namespace tuned

std::unique_ptr<Operators> tuned_operators(const Space& space) {
  return std::make_unique<tuned::TunedOperators>(space);
}

}  // namespace reprove::bbm
