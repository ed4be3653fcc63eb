// The operators on vectors that are arranged in stretches, one to a lane.
#include <optional>
#include <stdexcept>

#include "reprove/solvers/bbm/operators.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reprove/solvers/bbm/tuned/tuned_operators.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

#include "reprove/solvers/bbm/tuned/elements-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::bbm::tuned::HWY_NAMESPACE {

/// An element's part of G1(u) z. Its length cancels.
HWY_INLINE Four G1_part(const Element& element, const Four& u, const Four& z) {
  Four sums = zeros<4>();
  REPROVE_UNROLL for (int q = 0; q < gauss_count; ++q) {
    const Four phi = element.phi(q);
    const Four slope = element.slope(q);
    const V integrand = hn::MulAdd(hn::MulAdd(all(2), dot(phi, u), all(3)), dot(slope, z),
                                   dot(slope, u) * dot(phi, z));
    sums.add(all(-gauss_points[q].weight / 3) * integrand, phi);
  }
  REPROVE_UNROLL for (int j = 0; j < 4; ++j) sums[j] = element.if_present(sums[j]);
  return sums;
}

HWY_INLINE Four H2_gradient_part(const Element& element, const Four& from, const Four& to) {
  Four sums = zeros<4>();
  REPROVE_UNROLL for (int point = 0; point < gauss_count; ++point) {
    const Four phi = element.phi(point);
    const V p = dot(phi, from);
    const V q = dot(phi, to);
    const V six_times = hn::MulAdd(p + q, p + all(3), q * q);  // 3 (p + q) + p^2 + p q + q^2
    sums.add(all(gauss_points[point].weight / 6) * six_times, phi);
  }
  REPROVE_UNROLL for (int j = 0; j < 4; ++j) sums[j] = element.h() * sums[j];
  return sums;
}

/// The skew part of an element's block of G2; the rest cancels between elements.
HWY_INLINE Block G2_block(const Element& element) {
  const V over_h = element.over_h();
  const Four third = element.third();
  Block block = zeros<16>();
  REPROVE_KEEP_LOOP for (int q = 0; q < gauss_count; ++q) {
    const Four phi = element.phi(q);
    const V weight = element.if_present(all(gauss_points[q].weight / 2));
    Four d = element.slope(q);
    REPROVE_UNROLL for (int j = 0; j < 4; ++j) d[j] =
        weight * hn::MulSub(third[j], over_h * over_h, d[j]);
    REPROVE_UNROLL for (int i = 0; i < 4; ++i) {
      REPROVE_UNROLL for (int j = i + 1; j < 4; ++j) block[4 * i + j] =
          block[4 * i + j] + hn::MulSub(phi[i], d[j], phi[j] * d[i]);
    }
  }
  return block;
}

template <int stride>
class TunedOperators final : public Operators {
 public:
  explicit TunedOperators(const Space& space)
      : space_(space),
        stretches_(space, lanes),
        elements_(stretches_),
        K_(stretches_),
        G2_(has_splines ? stretches_.rows() : 1),
        first_(stretches_.rows() + reach),
        second_(stretches_.rows()) {
    update();
  }

  [[nodiscard]] Vector arranged(const Vector& u) const override { return stretches_.arranged(u); }
  [[nodiscard]] Vector coefficients(const Vector& u) const override {
    return stretches_.coefficients(u);
  }

  void update() override {
    elements_.tabulate(space_);
    factor(Gram::A_plus_E, K_);
    if constexpr (has_splines) assemble_G2();
  }

  void factor_A() override { factor(Gram::A, A_ ? *A_ : A_.emplace(stretches_)); }
  void solve_A(Vector& right_side) override { A_.value().solve(right_side.data()); }
  void solve_K(Vector& right_side) override { K_.solve(right_side.data()); }

  double H1(const Vector& u) override {
    return elements_.integral(with_tails(u, first_), [](V v, V v_x) REPROVE_INLINE_LAMBDA {
      return hn::MulAdd(v, v, v_x * v_x);
    }) / 2;
  }

  double H2(const Vector& u) override {
    return elements_.integral(with_tails(u, first_), [](V v, V /*v_x*/) REPROVE_INLINE_LAMBDA {
      return v * v * (all(3) + v);
    }) / 6;
  }

  void apply_G1(const Vector& u, const Vector& z, Vector& out) override {
    if constexpr (has_splines) {
      refuse_basis();
    } else {
      assemble<G1_part>(u, z, out);
    }
  }

  void H2_gradient(const Vector& a, const Vector& b, Vector& out) override {
    assemble<H2_gradient_part>(a, b, out);
  }

  void apply_G2(const Vector& y, Vector& out) override {
    if constexpr (!has_splines) refuse_basis();
    const double* const z = with_tails(y, first_);
    const Index rows = stretches_.rows();
    out.resize(rows * lanes);
    double* const sums = out.data();
    const double* diagonals = G2_.row(0);
    Four earlier = zeros<4>();  // what the rows before give to this row and the next ones
    for (Index i = 0; i < rows; ++i, diagonals += reach * lanes) {
      const Four near = four_rows(z, i);
      V sum = earlier[0];
      REPROVE_UNROLL for (int k = 1; k <= reach; ++k) {
        sum = hn::MulAdd(load(diagonals, k - 1), near[k], sum);
        earlier[k - 1] = hn::NegMulAdd(load(diagonals, k - 1), near[0], earlier[k]);
      }
      store(sum, sums, i);
    }
    stretches_.add_tails_to_heads(sums);
  }

 private:
  static constexpr bool has_splines = stride == 1;
  static constexpr int reach = 3;

  [[noreturn]] static void refuse_basis() {
    throw std::logic_error("this operator is for the other basis");
  }

  const double* with_tails(const Vector& u, Rows<1>& copy) const {
    std::ranges::copy(u, copy.row(0));
    stretches_.copy_heads_to_tails(copy.row(0));
    return copy.row(0);
  }

  template <Four part(const Element&, const Four&, const Four&)>
  void assemble(const Vector& a, const Vector& b, Vector& out) {
    const double* const first = with_tails(a, first_);
    const double* const second = &a == &b ? first : with_tails(b, second_);
    // Of one argument, the compiler finds each value at a point only once.
    const auto of_one = [first](const Element& element, Index row) REPROVE_INLINE_LAMBDA {
      const Four own = four_rows(first, row);
      return part(element, own, own);
    };
    const auto of_two = [first, second](const Element& element, Index row) REPROVE_INLINE_LAMBDA {
      return part(element, four_rows(first, row), four_rows(second, row));
    };
    if (first == second) return elements_.assemble(out, of_one);
    elements_.assemble(out, of_two);
  }

  void factor(Gram matrix, CyclicBand<stride>& band) const {
    const Block shared_mass = elements_[0].products(Element::phis);
    const Block shared_stiffness = elements_[0].products(Element::slopes);
    band.factor([&](Index e) REPROVE_INLINE_LAMBDA {
      const Element element = elements_[e];
      const V of_stiffness = matrix == Gram::A_plus_E ? element.over_h() : all(0);
      Block block = zeros<16>();
      if constexpr (has_splines) {
        block.add(element.h(), element.products(Element::phis));
        block.add(of_stiffness, element.products(Element::slopes));
      } else {
        block.add(element.h(), shared_mass);
        block.add(of_stiffness, shared_stiffness);
      }
      return block;
    });
  }

  void assemble_G2() {
    G2_.clear();
    for (Index e = 0; e < stretches_.element_rows(); ++e) {
      const Block block = G2_block(elements_[e]);
      REPROVE_UNROLL for (int i = 0; i < reach; ++i) {
        double* const row = G2_.row(e + i);
        REPROVE_UNROLL for (int j = i + 1; j < 4; ++j)
            store(load(row, j - i - 1) + block[4 * i + j], row, j - i - 1);
      }
    }
  }

  const Space& space_;
  Stretches stretches_;
  Elements<stride> elements_;
  CyclicBand<stride> K_;
  std::optional<CyclicBand<stride>> A_;
  Rows<reach> G2_;  ///< the entries to the right of the diagonal, from a stretch's own elements
  Rows<1> first_;   ///< copies of the arguments, with their tails filled in
  Rows<1> second_;
};

std::unique_ptr<Operators> operators_on_target(const Space& space) {
  if (space.stride() == 1) return std::make_unique<TunedOperators<1>>(space);
  return std::make_unique<TunedOperators<3>>(space);
}

}  // namespace reprove::bbm::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::bbm {
namespace tuned {

HWY_EXPORT(operators_on_target);

}  // namespace tuned

std::unique_ptr<Operators> tuned_operators(const Space& space) {
  using namespace tuned;
  return HWY_DYNAMIC_DISPATCH(operators_on_target)(space);
}

}  // namespace reprove::bbm
#endif
