// The state as the vector code holds it from one pass to the next.
#pragma once

#include <vector>

#include "reprove/solvers/wave2d/tuned/rows.hpp"

namespace reprove::wave2d::tuned {

/// Cells [first, last) along one axis.
struct Range {
  Index first;
  Index last;

  [[nodiscard]] Index size() const { return last - first; }
};

/// The k-th of so many near-equal parts.
inline Range part(Index cells, Index parts, Index k) {
  return {cells * k / parts, cells * (k + 1) / parts};
}

/// Doubles that start on a multiple of `alignment` bytes. A copy would not, so there is none.
class AlignedStorage {
 public:
  AlignedStorage() = default;
  AlignedStorage(AlignedStorage&&) = default;
  AlignedStorage& operator=(AlignedStorage&&) = default;

  /// What it held is lost if it has to grow.
  void make_room(Index size, std::size_t alignment = doubles_in_cache_line * sizeof(double));
  [[nodiscard]] double* data() const { return origin_; }

 private:
  std::vector<double> values_;
  double* origin_ = nullptr;
};

/// The cells `own` of every row, laid out as in a Row. A strip has a halo on each side, unless its
/// rows can close on themselves.
struct Strip {
  Range own;
  Range held;  ///< by the lanes: its own cells and their halo, which may wrap around
  Index columns;
  Index row_size;  ///< with the column that a sweep uses beyond the end
  AlignedStorage rows;
  AlignedStorage margins;  ///< a pass's copies of the rows beside each band

  [[nodiscard]] double* row(Index j) const { return rows.data() + j * row_size; }
};

/// One time level of the whole grid, in strips.
class Level {
 public:
  Level(const Grid& grid, const RowKernels& kernels, Index strips, Index halo, const State& values);

  void copy_to(State& values) const;

  /// Copies the halos of row j from the strips that own those cells.
  void fill_halos(Index j);
  [[nodiscard]] bool has_halos() const { return !halo_cells_.empty(); }

  std::vector<Strip>& strips() { return strips_; }

 private:
  /// Where a cell's first number lies in the rows of a strip.
  struct Place {
    Index strip;
    Index offset;
  };
  struct HaloCell {
    Place copy;
    Place original;
  };

  [[nodiscard]] Place place(Index strip, Index cell) const;
  [[nodiscard]] Index start_of_line(const Strip& strip, int field, Index j) const {
    return field * grid_.nodes() + grid_.index(strip.own.first, j);
  }
  void load(const Strip& strip, const State& values) const;

  Grid grid_;
  RowKernels kernels_;
  std::vector<Strip> strips_;
  std::vector<HaloCell> halo_cells_;
};

}  // namespace reprove::wave2d::tuned
