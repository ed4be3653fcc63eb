// What the schemes derive from a node alone.
#if defined(REPROVE_WAVE2D_COEFFICIENTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_COEFFICIENTS_INL
#undef REPROVE_WAVE2D_COEFFICIENTS_INL
#else
#define REPROVE_WAVE2D_COEFFICIENTS_INL
#endif

#include <hwy/highway.h>

#include <numbers>

#include "reprove/solvers/wave2d/tuned/cells-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

/// Finds f = cos u and g = sin u for a batch of nodes, and stores the scheme's coefficients. One
/// node's are a long chain of waits, which the others can fill.
template <class Coefficients, int batch>
class CoefficientFinder {
 public:
  explicit CoefficientFinder(const Discretisation& d) : coefficients_(d) {}

  /// With s = sqrt 2 sin(u / 2), cos u = 1 - s^2 and sin u = s sqrt(1 + cos u). The root costs
  /// little, since the divider is otherwise idle.
  HWY_INLINE void operator()(const double* fields, double* out) const {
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
      coefficients_(Node::load(fields + n * field_count * lanes), f, g)
          .store(out + n * Coefficients::count * lanes);
    }
  }

 private:
  using Bits = hn::RebindToUnsigned<Tag>;

  /// Adding this rounds to a whole number, whose parity is then the last bit.
  static constexpr double to_whole = 0x1.8p52;

  ScaledPolynomial<half_sine.size()> half_sine_{half_sine};
  Coefficients coefficients_;
};

struct CosineAndSine {
  static constexpr int count = 2;

  explicit CosineAndSine(const Discretisation& /*d*/) {}
  HWY_INLINE Vectors<count> operator()(const Node& /*at*/, V f, V g) const { return {f, g}; }
};

/// For (36) the places of v and w hold X and Y.
class HamiltonianCoefficients {
 public:
  static constexpr int count = 3;

  explicit HamiltonianCoefficients(const Discretisation& d)
      : alpha_(all(d.alpha)), beta_(all(d.beta)), anisotropy_(all(d.alpha - d.beta)) {}

  HWY_INLINE Vectors<count> operator()(const Node& at, V f, V g) const {
    const V a = anisotropy_ * g * f;
    const V c_squared = hn::NegMulAdd(anisotropy_ * g, g, alpha_);
    const V b_squared = hn::MulAdd(anisotropy_ * g, g, beta_);
    const V X = at[field_v];
    const V Y = at[field_w];
    return {hn::MulAdd(a, hn::MulSub(X, X, Y * Y), (b_squared - c_squared) * (X * Y)),
            hn::MulAdd(c_squared, X, a * Y), hn::MulAdd(b_squared, Y, a * X)};
  }

 private:
  V alpha_;
  V beta_;
  V anisotropy_;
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
