// What the tuned kernels share. Highway includes this file once for each SIMD target, hence the
// toggling guard.
#if defined(REPROVE_SIMD_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_SIMD_VECTORS_INL
#undef REPROVE_SIMD_VECTORS_INL
#else
#define REPROVE_SIMD_VECTORS_INL
#endif

#include <hwy/highway.h>

#include <cstddef>

#include "reprove/solvers/simd/polynomials.hpp"

#define REPROVE_UNROLL _Pragma("GCC unroll 16")
#define REPROVE_KEEP_LOOP _Pragma("GCC unroll 1")
#define REPROVE_INLINE_LAMBDA __attribute__((always_inline)) HWY_ATTR

HWY_BEFORE_NAMESPACE();
namespace reprove::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using V = hn::Vec<Tag>;
inline constexpr std::ptrdiff_t lanes = hn::MaxLanes(Tag());

HWY_INLINE V all(double value) { return hn::Set(Tag(), value); }

/// So many vectors, which the compiler keeps in registers where it can. In a hot loop, copy them
/// one by one: GCC moves the whole in pieces of 16 bytes, and the next wide load waits for those.
/// There, do not declare them const either: GCC 12 then keeps a copy in memory.
template <int count>
struct Vectors {
  V values[count];

  /// Leaves them unset. GCC gives an implicit constructor the wrong SIMD target, so a struct of
  /// these must be made with braces.
  HWY_INLINE Vectors() {}  // NOLINT(*-equals-default,*-member-init)
  template <class... Others>
  HWY_INLINE Vectors(V first, Others... others) : values{first, others...} {}

  HWY_INLINE V& operator[](int i) { return values[i]; }
  HWY_INLINE const V& operator[](int i) const { return values[i]; }

  static HWY_INLINE Vectors load(const double* aligned) {
    Vectors result;
    for (int i = 0; i < count; ++i) result[i] = hn::Load(Tag(), aligned + i * lanes);
    return result;
  }
  HWY_INLINE void store(double* aligned) const {
    for (int i = 0; i < count; ++i) hn::Store(values[i], Tag(), aligned + i * lanes);
  }
  HWY_INLINE void add(V factor, const Vectors& other) {
    for (int i = 0; i < count; ++i) values[i] = hn::MulAdd(factor, other[i], values[i]);
  }
};

/// A polynomial times a constant.
template <int length>
class ScaledPolynomial {
 public:
  explicit ScaledPolynomial(const Polynomial<length>& p, double factor = 1) {
    for (int k = 0; k < length; ++k) p_[k] = all(factor * p[k]);
  }

  HWY_INLINE V operator()(V z) const {
    // Even and odd powers apart: two chains of half the length.
    const V z2 = z * z;
    return hn::MulAdd(every_other(1, z2), z, every_other(0, z2));
  }

 private:
  [[nodiscard]] HWY_INLINE V every_other(int first, V z2) const {
    const int last = first + (length - 1 - first) / 2 * 2;
    V sum = p_[last];
    for (int k = last - 2; k >= first; k -= 2) sum = hn::MulAdd(sum, z2, p_[k]);
    return sum;
  }

  Vectors<length> p_;
};

}  // namespace reprove::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
