#pragma once

#include <functional>
#include <span>
#include <vector>

#include "reprove/solvers/wave2d/tuned/rows.hpp"

namespace reprove::wave2d::tuned {

/// Cells [first, last) along one axis.
struct Range {
  Index first;
  Index last;
};

/// The whole state, before or after a pass.
struct Levels {
  std::span<State> states;
  /// No one looks at it but the next pass. If the rows close on themselves, they then stay in the
  /// order of a Row, and need only a plain copy.
  bool is_private = false;
};

/// Runs a whole program on a block of cells in one pass from bottom to top. Each stage follows one
/// row behind the stage before, so only a few rows exist at a time, all in cache. The block is read
/// with a halo of one cell for each stage, except along x if its rows can close on themselves.
class Pipeline {
 public:
  /// At the top of the block, `more_rows` may give it so many further rows, which spares their
  /// halo.
  void run(const Discretisation& d, const Program& program, Range x, Range y, Levels from,
           Levels to, const std::function<Index()>& more_rows);

 private:
  /// The parts of a row, each as long as its fields.
  enum Part { first_level = 0, coefficients = 2, first_slot };

  void lay_out(const Grid& grid, const Program& program, Range x);
  double* part(int which, Index r) { return origin_ + (r % rows_ * parts_ + which) * part_size_; }
  Row row(int level, Index r) { return {part(first_level + level, r), part(coefficients, r)}; }
  double* face_terms(Index stage) { return origin_ + (rows_ * parts_ + stage) * part_size_; }
  Update update_of(const Stage& stage, Index r);

  [[nodiscard]] bool is_in_row_order(Levels levels) const {
    return levels.is_private && is_closed_;
  }
  /// Where the block's part of grid row j begins in one field, or in that quarter of a Row.
  [[nodiscard]] double* stretch(Levels levels, Index level, Index field, Index j) const;
  void load(Levels from, int level, Index j, double* out) const;
  void store(const double* in, Levels to, int level, Index j) const;

  Grid grid_;
  RowKernels kernels_{};
  bool is_closed_ = false;
  Index columns_ = 0;
  Index first_fetched_ = 0;
  std::vector<Index> cells_;  ///< of the grid, for each column and lane
  std::vector<char> is_own_;  ///< whether each is in the block, and not in its halo
  Index rows_ = 0;
  Index parts_ = 0;
  Index part_size_ = 0;
  std::vector<double> storage_;
  double* origin_ = nullptr;
};

}  // namespace reprove::wave2d::tuned
