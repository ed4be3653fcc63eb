// Tables with a number for each stretch in each place.
#if defined(REPROVE_BBM_ROWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_BBM_ROWS_INL
#undef REPROVE_BBM_ROWS_INL
#else
#define REPROVE_BBM_ROWS_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <algorithm>
#include <new>

#include "reprove/solvers/marching.hpp"
#include "reprove/solvers/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::bbm::tuned::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

HWY_INLINE V load(const double* values, Index row) {
  return hn::LoadU(Tag(), values + row * lanes);
}
HWY_INLINE void store(V value, double* values, Index row) {
  hn::StoreU(value, Tag(), values + row * lanes);
}

template <int count>
HWY_INLINE Vectors<count> zeros() {
  Vectors<count> result;
  REPROVE_UNROLL for (int i = 0; i < count; ++i) result[i] = all(0);
  return result;
}

/// Rows of `width` aligned vectors, at first zero. A loop should take row(0) before it starts: for
/// all the compiler knows, any store of a vector changes the pointer here.
template <int width>
class Rows {
 public:
  explicit Rows(Index count)
      : size_(count * width * lanes), values_(hwy::AllocateAligned<double>(size_)) {
    if (!values_) throw std::bad_alloc();
    clear();
  }

  void clear() { std::fill_n(values_.get(), size_, 0); }
  [[nodiscard]] HWY_INLINE double* row(Index i) const { return values_.get() + i * width * lanes; }

 private:
  Index size_;
  hwy::AlignedFreeUniquePtr<double[]> values_;
};

}  // namespace reprove::bbm::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
