// A maximum is exact in any order, so the plain kernel uses this too.
#include "reprove/solvers/bbm/iteration.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reprove/solvers/bbm/tuned/movement.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

#include "reprove/solvers/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::bbm::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

Movement movement_on_target(const Vector& from, const Vector& to) {
  V change = all(0);
  V size = all(0);
  V sum = all(0);  // a NaN would slip through the maxima
  const auto take = [&](V before, V after) REPROVE_INLINE_LAMBDA {
    change = hn::Max(change, hn::Abs(after - before));
    size = hn::Max(size, hn::Abs(after));
    sum = sum + after;
  };
  std::size_t i = 0;
  for (; i + lanes <= to.size(); i += lanes)
    take(hn::LoadU(Tag(), &from[i]), hn::LoadU(Tag(), &to[i]));
  for (; i < to.size(); ++i) take(all(from[i]), all(to[i]));
  return {hn::GetLane(hn::MaxOfLanes(Tag(), change)), hn::GetLane(hn::MaxOfLanes(Tag(), size)),
          std::isfinite(hn::GetLane(hn::SumOfLanes(Tag(), sum)))};
}

}  // namespace reprove::bbm::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::bbm {

HWY_EXPORT(movement_on_target);

Movement movement(const Vector& from, const Vector& to) {
  return HWY_DYNAMIC_DISPATCH(movement_on_target)(from, to);
}

}  // namespace reprove::bbm
#endif
