#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace reprove::bbm {

/// Solves with a positive definite matrix that is a sum of blocks around a period. Time and memory
/// are linear in its size: the factor fills only the band and its last few rows.
class BandSolver {
 public:
  using Block = std::array<std::array<double, 4>, 4>;

  /// Block e couples `width` unknowns, from stride * e on.
  BandSolver(std::ptrdiff_t blocks, int stride, int width);
  BandSolver(BandSolver&& other) noexcept;
  BandSolver& operator=(BandSolver&& other) noexcept;
  ~BandSolver();

  /// Reads the upper triangle of each block. Throws StepFailure if the matrix is singular.
  void factor(const std::function<Block(std::ptrdiff_t e)>& block);

  /// In place, and without allocating.
  void solve(std::vector<double>& right_side) const;

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace reprove::bbm
