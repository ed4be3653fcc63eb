// Reading a row's planes, and what every scheme derives from a node alone.
#if defined(REPROVE_WAVE2D_PLANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_PLANES_INL
#undef REPROVE_WAVE2D_PLANES_INL
#else
#define REPROVE_WAVE2D_PLANES_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/simd/vectors-inl.hpp"
#include "reprove/solvers/wave2d/tuned/rows.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

using namespace simd;
using namespace simd::HWY_NAMESPACE;

// The planes of a row's fields, and of its coefficients.
enum Field { field_u, field_p, field_v, field_w };
enum Coefficient { cosine_f, sine_g, flux_a, flux_b, speed_c, speed_b };

/// A vector's worth of neighbouring cells, from cell x of a row on.
template <int side>
struct Cells {
  Row row;
  Index x;

  static constexpr Index offset(int quantity, int node) {
    return (quantity * side * side + node) * plane_length(side);
  }

  HWY_INLINE V operator()(Field field, int node = 0) const {
    return hn::LoadU(Tag(), row.fields + offset(field, node) + x);
  }
  HWY_INLINE V operator()(Coefficient coefficient, int node = 0) const {
    return hn::LoadU(Tag(), row.coefficients + offset(coefficient, node) + x);
  }
  HWY_INLINE void store(V value, double* planes, int quantity, int node = 0) const {
    hn::Store(value, Tag(), planes + offset(quantity, node) + x);
  }
};

/// Applies an Update as each rate is found, so that most rates are never stored.
template <int side>
class Updater {
 public:
  explicit Updater(const Update& update) : update_(update) {}

  HWY_INLINE void operator()(V rate, Index x, Field field, int node = 0) const {
    const Index place = Cells<side>::offset(field, node) + x;
    V sum = hn::Load(Tag(), update_.base + place);
    for (std::size_t i = 0; i < update_.earlier.size(); ++i) {
      if (update_.earlier[i] != nullptr)
        sum = hn::MulAdd(all(update_.earlier_weights[i]),
                         hn::Load(Tag(), update_.earlier[i] + place), sum);
    }
    hn::Store(hn::MulAdd(all(update_.weight), rate, sum), Tag(), update_.next + place);
    if (update_.kept != nullptr) hn::Store(rate, Tag(), update_.kept + place);
  }

 private:
  Update update_;
};

class SineAndCosine {
 public:
  struct Values {
    V f;
    V g;
  };

  HWY_INLINE Values operator()(V u) const {
    const V turns = u * all(std::numbers::inv_pi);
    const V whole = hn::Round(turns);
    const V t = turns - whole;
    const V half = whole * all(0.5);
    const V sign =
        hn::NegMulAdd(all(4), hn::Abs(half - hn::Round(half)), all(1));  // -1 after an odd number
    return {sign * cosine_(t * t), sign * t * sine_(t * t)};
  }

 private:
  ScaledPolynomial sine_{sine};
  ScaledPolynomial cosine_{cosine};
};

template <int side, bool with_speeds>
void prepare(const Discretisation& d, Index width, const double* fields, double* out) {
  const SineAndCosine trigonometry;
  const V alpha = all(d.alpha);
  const V beta = all(d.beta);
  for (int node = 0; node < side * side; ++node) {
#pragma GCC unroll 2
    for (Cells<side> at{{fields, out}, 0}; at.x < width; at.x += lanes) {
      const auto [f, g] = trigonometry(at(field_u, node));
      const V alpha_v = alpha * at(field_v, node);
      const V beta_w = beta * at(field_w, node);
      at.store(f, out, cosine_f, node);
      at.store(g, out, sine_g, node);
      at.store(hn::MulAdd(f, alpha_v, g * beta_w), out, flux_a, node);
      at.store(hn::MulSub(g, alpha_v, f * beta_w), out, flux_b, node);
      if constexpr (with_speeds) {
        at.store(hn::Sqrt(hn::MulAdd(alpha, f * f, beta * (g * g))), out, speed_c, node);
        at.store(hn::Sqrt(hn::MulAdd(beta, f * f, alpha * (g * g))), out, speed_b, node);
      }
    }
  }
}

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
