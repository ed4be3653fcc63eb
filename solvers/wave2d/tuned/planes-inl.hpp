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
};

/// The four fields at a node, or their rates.
struct Node {
  V u;
  V p;
  V v;
  V w;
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

/// The coefficients of every scheme but (36).
template <bool with_speeds>
class Coefficients {
 public:
  explicit Coefficients(const Discretisation& d) : alpha_(all(d.alpha)), beta_(all(d.beta)) {}

  /// `out` is the node's place in the first plane, and `stride` leads to the next.
  HWY_INLINE void store(const Node& at, double* out, Index stride) const {
    const auto [f, g] = trigonometry_(at.u);
    const V alpha_v = alpha_ * at.v;
    const V beta_w = beta_ * at.w;
    hn::Store(f, Tag(), out + cosine_f * stride);
    hn::Store(g, Tag(), out + sine_g * stride);
    hn::Store(hn::MulAdd(f, alpha_v, g * beta_w), Tag(), out + flux_a * stride);
    hn::Store(hn::MulSub(g, alpha_v, f * beta_w), Tag(), out + flux_b * stride);
    if constexpr (with_speeds) {
      hn::Store(hn::Sqrt(hn::MulAdd(alpha_, f * f, beta_ * (g * g))), Tag(),
                out + speed_c * stride);
      hn::Store(hn::Sqrt(hn::MulAdd(beta_, f * f, alpha_ * (g * g))), Tag(),
                out + speed_b * stride);
    }
  }

 private:
  SineAndCosine trigonometry_;
  V alpha_;
  V beta_;
};

template <int side, class Derived>
void prepare(const Discretisation& d, Index width, const double* fields, double* out) {
  const Derived derived(d);
  for (int node = 0; node < side * side; ++node) {
    for (Cells<side> at{{fields, out}, 0}; at.x < width; at.x += lanes) {
      derived.store({at(field_u, node), at(field_p, node), at(field_v, node), at(field_w, node)},
                    out + at.offset(0, node) + at.x, at.offset(1, 0));
    }
  }
}

/// Applies an Update as each node's rates are found, so that most rates are never stored. The new
/// coefficients follow at once: their arithmetic then fills the waits for the stencil's loads.
template <int side, class Derived>
class Updater {
 public:
  Updater(const Discretisation& d, const Update& update) : derived_(d), update_(update) {}

  HWY_INLINE void operator()(const Node& rates, Index x, int node = 0) const {
    for (const double* stretch : update_.ahead)
      __builtin_prefetch(stretch + x * side * side + node * lanes, 0, 2);

    const Index place = Cells<side>::offset(0, node) + x;
    Node sum = load(update_.base + place);
    for (std::size_t i = 0; i < update_.earlier.size() && update_.earlier[i] != nullptr; ++i)
      add(sum, update_.earlier_weights[i], load(update_.earlier[i] + place));
    add(sum, update_.weight, rates);
    store(sum, update_.next + place);
    if (update_.kept != nullptr) store(rates, update_.kept + place);
    if (update_.coefficients != nullptr) derived_.store(sum, update_.coefficients + place, stride);
  }

 private:
  static constexpr Index stride = Cells<side>::offset(1, 0);

  static HWY_INLINE Node load(const double* in) {
    return {hn::Load(Tag(), in), hn::Load(Tag(), in + stride), hn::Load(Tag(), in + 2 * stride),
            hn::Load(Tag(), in + 3 * stride)};
  }

  static HWY_INLINE void store(const Node& node, double* out) {
    hn::Store(node.u, Tag(), out);
    hn::Store(node.p, Tag(), out + stride);
    hn::Store(node.v, Tag(), out + 2 * stride);
    hn::Store(node.w, Tag(), out + 3 * stride);
  }

  static HWY_INLINE void add(Node& sum, double weight, const Node& rates) {
    const V factor = all(weight);
    sum = {hn::MulAdd(factor, rates.u, sum.u), hn::MulAdd(factor, rates.p, sum.p),
           hn::MulAdd(factor, rates.v, sum.v), hn::MulAdd(factor, rates.w, sum.w)};
  }

  Derived derived_;
  Update update_;
};

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
