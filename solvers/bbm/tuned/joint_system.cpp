#include "reprove/solvers/bbm/tuned/joint_system.hpp"

#include <algorithm>

#include "reprove/solvers/bbm/singular.hpp"

namespace reprove::bbm::tuned {

void JointSystem::clear() { std::ranges::fill(entries_, 0); }

void JointSystem::factor() {
  for (Index i = 0; i < size_; ++i) {
    double* const row = &entries_[i * size_];
    first_[i] = std::find_if(row, row + i, [](double entry) { return entry != 0; }) - row;
    for (Index j = first_[i]; j < i; ++j) {
      for (Index k = std::max(first_[i], first_[j]); k < j; ++k)
        row[j] -= row[k] * entries_[j * size_ + k];
    }
    for (Index j = first_[i]; j < i; ++j) {
      const double multiplier = row[j] * entries_[j * size_ + j];
      row[i] -= multiplier * row[j];
      row[j] = multiplier;
    }
    if (row[i] == 0) throw singular_matrix();
    row[i] = 1 / row[i];
  }
}

void JointSystem::solve(double* right_side) const {
  double* const x = right_side;
  for (Index i = 0; i < size_; ++i) {
    double sum = x[i];
    for (Index j = first_[i]; j < i; ++j) sum -= entries_[i * size_ + j] * x[j];
    x[i] = sum;
  }
  for (Index i = 0; i < size_; ++i) x[i] *= entries_[i * size_ + i];
  for (Index i = size_ - 1; i > 0; --i) {
    const double known = x[i];
    for (Index j = first_[i]; j < i; ++j) x[j] -= entries_[i * size_ + j] * known;
  }
}

}  // namespace reprove::bbm::tuned
