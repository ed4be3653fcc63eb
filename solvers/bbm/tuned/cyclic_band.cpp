#include "reprove/solvers/bbm/tuned/cyclic_band.hpp"

#include <algorithm>

#include "reprove/solvers/bbm/singular.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

namespace reprove::bbm::tuned {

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

// Each unknown waits for the one before. The newest therefore enters last, and stays in a register.
void CyclicBand::solve(std::vector<double>& right_side) const {
  const FlushSubnormals flush;
  double* const x = right_side.data();
  const Index first = border();
  std::array<double, reach> last{x[first], x[first + 1], x[first + 2]};

  std::array<double, reach> window{x[0], x[1], x[2]};
  for (Index i = 0; i < first; ++i) {
    const Column& L = columns_[i];
    const double y = window[0];
    window = {window[1] - L.band[0] * y, window[2] - L.band[1] * y, x[i + reach] - L.band[2] * y};
    for (int k = 0; k < reach; ++k) last[k] -= L.border[k] * y;
    x[i] = L.diagonal * y;
  }

  for (int k = 0; k < reach; ++k) {
    for (int m = k + 1; m < reach; ++m) last[m] -= columns_[first + k].border[m] * last[k];
  }
  for (int k = reach - 1; k >= 0; --k) {
    last[k] *= columns_[first + k].diagonal;
    for (int m = k + 1; m < reach; ++m) last[k] -= columns_[first + k].border[m] * last[m];
    x[first + k] = last[k];
  }

  window = {};
  for (Index i = first - 1; i >= 0; --i) {
    const Column& L = columns_[i];
    double sum = x[i];
    for (int k = 0; k < reach; ++k) sum -= L.border[k] * last[k];
    x[i] = sum - L.band[2] * window[2] - L.band[1] * window[1] - L.band[0] * window[0];
    window = {x[i], window[0], window[1]};
  }
}

}  // namespace reprove::bbm::tuned
