#pragma once

#include <span>
#include <vector>

#include "reprove/solvers/wave2d/tuned/program.hpp"
#include "reprove/solvers/wave2d/tuned/rows.hpp"

namespace reprove::wave2d::tuned {

/// Runs a whole program on a block of cells in one pass from bottom to top. Each stage follows one
/// row behind the stage before, so only a few rows of each level exist at a time, all in cache.
/// The block is read with a halo of one cell for each stage.
class Pipeline {
 public:
  void run(const Discretisation& d, const Program& program, Range x, Range y,
           std::span<const State> from, std::span<State> to);

 private:
  /// The latest rows of one quantity.
  struct Ring {
    Index depth = 1;
    Index row_size = 0;
    Index start = 0;
  };

  void lay_out(const Discretisation& d, const Program& program);
  Update update_of(const Program& program, Index m, Index r);
  double* row(const Ring& ring, Index r) {
    return origin_ + ring.start + r % ring.depth * ring.row_size;
  }

  double* level_row(Index level, Index r) { return row(levels_[level % std::ssize(levels_)], r); }
  /// Of the level that stage m reads. A row takes the place of one that stage m - 2 has just left.
  double* coefficient_row(Index m, Index r) { return row(coefficients_[m % 2], r); }

  std::vector<Ring> levels_;
  std::vector<Ring> coefficients_;
  std::vector<Ring> rates_;
  std::vector<double> storage_;
  double* origin_ = nullptr;
};

}  // namespace reprove::wave2d::tuned
