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
#include <numbers>

#include "reprove/solvers/simd/polynomials.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using V = hn::Vec<Tag>;
inline constexpr std::ptrdiff_t lanes = hn::MaxLanes(Tag());

HWY_INLINE V all(double value) { return hn::Set(Tag(), value); }

/// A polynomial times a constant.
class ScaledPolynomial {
 public:
  explicit ScaledPolynomial(const Polynomial& p, double factor = 1) {
    for (std::size_t k = 0; k < p.size(); ++k) p_[k] = all(factor * p[k]);
  }

  HWY_INLINE V operator()(V z) const {
    // Even and odd powers apart: two chains of half the length.
    const V z2 = z * z;
    V even = p_[8];
    V odd = p_[9];
    for (int k = 6; k >= 0; k -= 2) {
      even = hn::MulAdd(even, z2, p_[k]);
      odd = hn::MulAdd(odd, z2, p_[k + 1]);
    }
    return hn::MulAdd(odd, z, even);
  }

 private:
  V p_[10];
};

/// u / pi minus the nearest integer. The error is that of moving u by a unit in its last place.
HWY_INLINE V half_turns(V u) {
  const V turns = u * all(std::numbers::inv_pi);
  return turns - hn::Round(turns);
}

}  // namespace reprove::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
