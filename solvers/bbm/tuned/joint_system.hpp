#pragma once

#include <vector>

#include "reprove/solvers/marching.hpp"

namespace reprove::bbm::tuned {

/// L D L^T of the small symmetric matrix that couples the stretches. Each row is taken from its
/// first entry on, since nothing fills in before that.
class JointSystem {
 public:
  explicit JointSystem(Index size) : size_(size), entries_(size * size), first_(size) {}

  void clear();

  /// To entry (i, j) alone. The upper triangle is not read.
  void add(Index i, Index j, double value) { entries_[i * size_ + j] += value; }

  /// Throws StepFailure if the matrix is singular.
  void factor();
  void solve(double* right_side) const;

 private:
  Index size_;
  std::vector<double> entries_;  ///< by rows; once factored, L with 1 / D on the diagonal
  std::vector<Index> first_;     ///< each row's first column that is not zero
};

}  // namespace reprove::bbm::tuned
