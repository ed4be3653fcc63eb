#pragma once

#include <span>
#include <vector>

#include "reprove/solvers/wave2d/tuned/rows.hpp"

namespace reprove::wave2d::tuned {

/// Cells [first, last) along one axis.
struct Range {
  Index first;
  Index last;
};

/// Runs a whole program on a block of cells in one pass from bottom to top. Each stage follows one
/// row behind the stage before, so only a few rows exist at a time, all in cache. The block is read
/// with a halo of one cell for each stage, except along x if its rows can close on themselves.
class Pipeline {
 public:
  void run(const Discretisation& d, const Program& program, Range x, Range y,
           std::span<const State> from, std::span<State> to);

 private:
  /// The parts of a row, each as long as its fields. The slots follow.
  enum Part { coefficients, current, saved, first_slot };

  void lay_out(const Grid& grid, const Program& program, Range x);
  double* part(int which, Index r) { return origin_ + (r % rows_ * parts_ + which) * part_size_; }
  Row row(Index r) { return {part(current, r), part(coefficients, r)}; }
  double* face_terms(Index stage) { return origin_ + (rows_ * parts_ + stage) * part_size_; }
  Update update_of(const Stage& stage, Index r);

  void load(const Grid& grid, const State& from, Index j, double* out) const;
  void store(const Grid& grid, const double* in, Index j, State& to) const;

  RowKernels kernels_{};
  Index columns_ = 0;
  std::vector<Index> cells_;  ///< of the grid, for each column and lane
  std::vector<char> is_own_;  ///< whether each is in the block, and not in its halo
  Index rows_ = 0;
  Index parts_ = 0;
  Index part_size_ = 0;
  std::vector<double> storage_;
  double* origin_ = nullptr;
};

}  // namespace reprove::wave2d::tuned
