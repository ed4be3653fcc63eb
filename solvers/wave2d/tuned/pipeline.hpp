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

/// The whole state before or after a pass, oldest level first.
using Levels = std::span<State>;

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
  void lay_out(const Grid& grid, const Program& program, Range x);

  /// Row r is in slot r % rows_. Its parts are its registers and then its coefficients.
  double* part(Index which, Index slot) { return origin_ + (slot * parts_ + which) * part_size_; }
  Row row(int reg, Index slot) { return {part(reg, slot), part(parts_ - 1, slot)}; }
  double* face_terms(Index stage) { return origin_ + (rows_ * parts_ + stage) * part_size_; }
  [[nodiscard]] Update update_of(const Program& program, Index stage) const;

  [[nodiscard]] double* line(State& y, Index field, Index j) const {
    return &y[field * grid_.nodes() + grid_.index(0, j)];
  }
  void load(State& from, Index j, double* out);
  void store(const double* in, State& to, Index j);

  Grid grid_;
  RowKernels kernels_{};
  Range own_{};
  Range held_{};  ///< by the lanes: the block's own cells and their halo, which may wrap around
  Index columns_ = 0;
  Index rows_ = 0;
  Index parts_ = 0;
  Index part_size_ = 0;
  std::vector<Update> updates_;  ///< one for each stage
  std::vector<double> line_;     ///< one field of the held cells
  std::vector<double> storage_;
  double* origin_ = nullptr;
};

}  // namespace reprove::wave2d::tuned
