#include "reprove/solvers/bbm/tuned/cyclic_band.hpp"

#include <algorithm>
#include <span>

#include "reprove/solvers/bbm/singular.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reprove/solvers/bbm/tuned/cyclic_band.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace reprove::bbm::tuned::HWY_NAMESPACE {

/// z - a b, fused where the target can.
HWY_INLINE double minus(double z, double a, double b) {
  return HWY_NATIVE_FMA ? __builtin_fma(-a, b, z) : z - a * b;
}

// Each unknown waits for the one before. The newest therefore enters last, and stays in a register.
void solve_on_target(std::span<const CyclicBand::Column> columns, double* x) {
  constexpr int reach = CyclicBand::reach;
  const Index first = std::ssize(columns) - reach;
  std::array<double, reach> last{x[first], x[first + 1], x[first + 2]};

  std::array<double, reach> window{x[0], x[1], x[2]};
  for (Index i = 0; i < first; ++i) {
    const auto& L = columns[i];
    const double y = window[0];
    window = {minus(window[1], L.band[0], y), minus(window[2], L.band[1], y),
              minus(x[i + reach], L.band[2], y)};
    for (int k = 0; k < reach; ++k) last[k] = minus(last[k], L.border[k], y);
    x[i] = L.diagonal * y;
  }

  for (int k = 0; k < reach; ++k) {
    for (int m = k + 1; m < reach; ++m) last[m] -= columns[first + k].border[m] * last[k];
  }
  for (int k = reach - 1; k >= 0; --k) {
    last[k] *= columns[first + k].diagonal;
    for (int m = k + 1; m < reach; ++m) last[k] -= columns[first + k].border[m] * last[m];
    x[first + k] = last[k];
  }

  window = {};
  for (Index i = first - 1; i >= 0; --i) {
    const auto& L = columns[i];
    double sum = x[i];
    for (int k = 0; k < reach; ++k) sum = minus(sum, L.border[k], last[k]);
    for (int k = reach - 1; k >= 0; --k) sum = minus(sum, L.band[k], window[k]);
    x[i] = sum;
    window = {sum, window[0], window[1]};
  }
}

}  // namespace reprove::bbm::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::bbm::tuned {

HWY_EXPORT(solve_on_target);

void CyclicBand::clear() { std::ranges::fill(columns_, Column{}); }

void CyclicBand::factor() {
  const FlushSubnormals flush;  // the border decays exponentially
  for (Index i = 0; i < std::ssize(columns_); ++i) {
    const Column old = columns_[i];
    if (old.diagonal == 0) throw singular_matrix();
    Column& L = columns_[i];
    L.diagonal = 1 / old.diagonal;
    for (int k = 0; k < reach; ++k) {
      L.band[k] *= L.diagonal;
      L.border[k] *= L.diagonal;
    }
    for (int k = 0; k < reach && i + 1 + k < border(); ++k) {
      Column& later = columns_[i + 1 + k];
      later.diagonal -= L.band[k] * old.band[k];
      for (int m = k + 1; m < reach; ++m) later.band[m - k - 1] -= L.band[m] * old.band[k];
      for (int m = 0; m < reach; ++m) later.border[m] -= L.border[m] * old.band[k];
    }
    for (int k = 0; k < reach; ++k) {
      Column& later = columns_[border() + k];
      later.diagonal -= L.border[k] * old.border[k];
      for (int m = k + 1; m < reach; ++m) later.border[m] -= L.border[m] * old.border[k];
    }
  }
}

void CyclicBand::solve(std::vector<double>& right_side) const {
  const FlushSubnormals flush;
  HWY_DYNAMIC_DISPATCH(solve_on_target)(columns_, right_side.data());
}

}  // namespace reprove::bbm::tuned
#endif
