#pragma once

#include <array>
#include <vector>

#include "reprove/solvers/marching.hpp"

namespace reprove::bbm::tuned {

/// BandSolver for blocks of four unknowns, without a general sparse matrix's indices. It is L D
/// L^T, where L has three diagonals and three full rows, the border, which close the period.
class CyclicBand {
 public:
  static constexpr int reach = 3;

  /// Of the matrix from its diagonal down; once factored, of L, with 1 / D on the diagonal.
  struct Column {
    double diagonal = 0;
    std::array<double, reach> band{};  ///< zero in the rows of the border
    std::array<double, reach> border{};
  };

  /// Of at least 2 reach + 1 unknowns.
  explicit CyclicBand(Index size) : columns_(size) {}

  void clear();

  /// To entry (i, i + offset) and its mirror image. Indices go round the period.
  void add(Index i, int offset, double value) {
    if (offset == 0) {
      columns_[i].diagonal += value;
    } else if (i + offset < border()) {
      columns_[i].band[offset - 1] += value;
    } else if (i + offset < std::ssize(columns_)) {
      columns_[i].border[i + offset - border()] += value;
    } else {
      columns_[i + offset - std::ssize(columns_)].border[i - border()] += value;
    }
  }

  /// Throws StepFailure if the matrix is singular.
  void factor();
  void solve(std::vector<double>& right_side) const;

 private:
  [[nodiscard]] Index border() const { return std::ssize(columns_) - reach; }

  std::vector<Column> columns_;
};

}  // namespace reprove::bbm::tuned
