#pragma once

#include <atomic>
#include <span>
#include <vector>

#include "reprove/solvers/wave2d/tuned/level.hpp"

namespace reprove::wave2d::tuned {

/// One run of a program over the grid, in place. Each strip is cut into bands of rows, and each of
/// these blocks has its own copy of the cells around it, one for each stage. So threads may take
/// the blocks in any order.
class Pass {
 public:
  /// Makes those copies. The levels come oldest first, and all arguments must outlive the pass.
  Pass(const Discretisation& d, const RowKernels& kernels, const Program& program,
       std::span<Level> levels, Index bands);

  /// Runs every block, with the threads of the caller's oneTBB arena.
  void run();

  /// Runs a block unless it is taken. If the other threads are busy with other jobs, it goes on
  /// into the bands above, which spares their margins.
  void run_from(Index block);

 private:
  [[nodiscard]] Range rows_of(Index block) const {
    return part(d_.grid.cells, bands_, block / strips_);
  }
  [[nodiscard]] Strip& strip_of(Level& level, Index block) const {
    return level.strips()[block % strips_];
  }

  /// Row j for a block: the strip's own within the band, and else the copy in its margins.
  [[nodiscard]] double* row(Level& level, Index block, Index j) const;
  void copy_margins(Level& level, Index block) const;

  const Discretisation& d_;
  const RowKernels& kernels_;
  const Program& program_;
  std::span<Level> levels_;
  Index strips_;
  Index bands_;
  Index margin_;
  std::vector<std::atomic_flag> is_taken_;
};

}  // namespace reprove::wave2d::tuned
