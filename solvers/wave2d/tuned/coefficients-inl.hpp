// What the schemes derive from a node alone.
#if defined(REPROVE_WAVE2D_COEFFICIENTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_COEFFICIENTS_INL
#undef REPROVE_WAVE2D_COEFFICIENTS_INL
#else
#define REPROVE_WAVE2D_COEFFICIENTS_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/wave2d/tuned/cells-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

/// Nodes whose coefficients are found together. One node's would be a single long chain of waits.
inline constexpr int batch = 4;

/// f = cos u and g = sin u; with `fluxes`, also A and B.
template <bool fluxes>
class Trigonometry {
 public:
  static constexpr int count = fluxes ? 4 : 2;

  explicit Trigonometry(const Discretisation& d) : alpha_(all(d.alpha)), beta_(all(d.beta)) {}

  /// With s = sqrt 2 sin(u / 2), cos u = 1 - s^2 and sin u = s sqrt(1 + cos u). The root costs
  /// little, since the divider is otherwise idle.
  HWY_INLINE void derive(const double* fields, double* out) const {
    Vectors<batch> sign;
    Vectors<batch> t;
    for (int n = 0; n < batch; ++n) {
      const V u = hn::Load(Tag(), fields + n * field_count * lanes);
      const V shifted = hn::MulAdd(u, all(std::numbers::inv_pi), all(to_whole));
      t[n] = hn::MulSub(u, all(std::numbers::inv_pi), shifted - all(to_whole));
      sign[n] = hn::BitCast(Tag(), hn::ShiftLeft<63>(hn::BitCast(Bits(), shifted)));
    }
    Vectors<batch> s;
    for (int n = 0; n < batch; ++n) s[n] = t[n] * half_sine_(t[n] * t[n]);
    for (int n = 0; n < batch; ++n) {
      const V cosine = hn::NegMulAdd(s[n], s[n], all(1));
      const V f = hn::Xor(cosine, sign[n]);
      const V g = hn::Xor(s[n], sign[n]) * hn::Sqrt(all(1) + cosine);
      store(Node::load(fields + n * field_count * lanes), f, g, out + n * count * lanes);
    }
  }

 private:
  using Bits = hn::RebindToUnsigned<Tag>;

  /// Adding this rounds to a whole number, whose parity is then the last bit.
  static constexpr double to_whole = 0x1.8p52;

  HWY_INLINE void store(const Node& at, V f, V g, double* out) const {
    hn::Store(f, Tag(), out + cosine_f * lanes);
    hn::Store(g, Tag(), out + sine_g * lanes);
    if constexpr (fluxes) {
      const V alpha_v = alpha_ * at[field_v];
      const V beta_w = beta_ * at[field_w];
      hn::Store(hn::MulAdd(f, alpha_v, g * beta_w), Tag(), out + flux_a * lanes);
      hn::Store(hn::MulSub(g, alpha_v, f * beta_w), Tag(), out + flux_b * lanes);
    }
  }

  ScaledPolynomial<half_sine.size()> half_sine_{half_sine};
  V alpha_;
  V beta_;
};

/// For (36) the places of v and w hold X and Y, and that of f holds the source term.
class HamiltonianCoefficients {
 public:
  static constexpr int count = 4;
  static constexpr Coefficient source = cosine_f;

  explicit HamiltonianCoefficients(const Discretisation& d)
      : shift_over_z_(sine_squared, d.beta - d.alpha),
        a_over_t_(sine_cosine, d.alpha - d.beta),
        alpha_(all(d.alpha)),
        beta_(all(d.beta)) {}

  HWY_INLINE void derive(const double* fields, double* out) const {
    Vectors<batch> t;
    Vectors<batch> shift;
    for (int n = 0; n < batch; ++n)
      t[n] = half_turns(hn::Load(Tag(), fields + n * field_count * lanes));
    for (int n = 0; n < batch; ++n) shift[n] = t[n] * t[n] * shift_over_z_(t[n] * t[n]);
    for (int n = 0; n < batch; ++n) {
      store(Node::load(fields + n * field_count * lanes), shift[n], t[n] * a_over_t_(t[n] * t[n]),
            out + n * count * lanes);
    }
  }

 private:
  HWY_INLINE void store(const Node& at, V shift, V a, double* out) const {
    const V c_squared = alpha_ + shift;
    const V b_squared = beta_ - shift;
    const V X = at[field_v];
    const V Y = at[field_w];
    hn::Store(hn::MulAdd(c_squared, X, a * Y), Tag(), out + flux_a * lanes);
    hn::Store(hn::MulAdd(b_squared, Y, a * X), Tag(), out + flux_b * lanes);
    hn::Store(hn::MulAdd(a, hn::MulSub(X, X, Y * Y), (b_squared - c_squared) * X * Y), Tag(),
              out + source * lanes);
  }

  ScaledPolynomial<sine_squared.size()> shift_over_z_;
  ScaledPolynomial<sine_cosine.size()> a_over_t_;
  V alpha_;
  V beta_;
};

/// The larger of two nodes' wave speeds, times a constant.
class FaceSpeed {
 public:
  FaceSpeed(const Discretisation& d, double factor)
      : alpha_(all(factor * factor * d.alpha)), beta_(all(factor * factor * d.beta)) {}

  /// c^2 = beta + (alpha - beta) f^2 across x, and b^2 is the same with alpha and beta exchanged.
  template <bool across_x>
  [[nodiscard]] HWY_INLINE V between(V f, V other_f) const {
    const V start = across_x ? beta_ : alpha_;
    const V slope = across_x ? alpha_ - beta_ : beta_ - alpha_;
    return hn::Sqrt(
        hn::Max(hn::MulAdd(slope, f * f, start), hn::MulAdd(slope, other_f * other_f, start)));
  }

 private:
  V alpha_;
  V beta_;
};

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
