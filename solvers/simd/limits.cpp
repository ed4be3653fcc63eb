#include "reprove/solvers/simd/limits.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reprove/solvers/simd/limits.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

#include "reprove/solvers/simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::simd::HWY_NAMESPACE {

template <Operation operation>
double in_independent_chains(std::ptrdiff_t count) {
  constexpr int chains = 12;  // enough to hide any wait, and few enough for the registers
  const V half = all(0.5);
  Vectors<chains> x;
  for (int k = 0; k < chains; ++k) x[k] = all(static_cast<double>(count + k));
  for (std::ptrdiff_t done = 0; done < count; done += chains * lanes) {
    REPROVE_UNROLL for (int k = 0; k < chains; ++k) {
      if constexpr (operation == Operation::multiply_add) x[k] = hn::MulAdd(x[k], half, half);
      if constexpr (operation == Operation::square_root) x[k] = hn::Sqrt(x[k]) + half;
      if constexpr (operation == Operation::division) x[k] = half / x[k];
    }
  }
  V sum = all(0);
  REPROVE_UNROLL for (int k = 0; k < chains; ++k) sum = sum + x[k];
  return hn::GetLane(sum);
}

double repeat_on_target(Operation operation, std::ptrdiff_t count) {
  using enum Operation;
  if (operation == multiply_add) return in_independent_chains<multiply_add>(count);
  if (operation == square_root) return in_independent_chains<square_root>(count);
  if (operation == division) return in_independent_chains<division>(count);
  V x = all(static_cast<double>(count));
  for (std::ptrdiff_t done = 0; done < count; ++done) x = hn::NegMulAdd(all(0.3), x, all(1));
  return hn::GetLane(x);
}

void add_thirds_on_target(std::span<double> values) {
  const std::ptrdiff_t third = std::ssize(values) / 3 / lanes * lanes;
  double* const x = values.data();
  for (std::ptrdiff_t i = 0; i < third; i += lanes)
    hn::StoreU(hn::LoadU(Tag(), x + i) + hn::LoadU(Tag(), x + third + i), Tag(), x + 2 * third + i);
}

}  // namespace reprove::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::simd {

HWY_EXPORT(repeat_on_target);
HWY_EXPORT(add_thirds_on_target);

double repeat(Operation operation, std::ptrdiff_t count) {
  return HWY_DYNAMIC_DISPATCH(repeat_on_target)(operation, count);
}

void add_thirds(std::span<double> values) { HWY_DYNAMIC_DISPATCH(add_thirds_on_target)(values); }

}  // namespace reprove::simd
#endif
