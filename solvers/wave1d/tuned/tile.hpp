#pragma once

#include <span>
#include <vector>

#include "reprove/solvers/wave1d/state.hpp"
#include "reprove/solvers/wave1d/tuned/stage.hpp"

namespace reprove::wave1d::tuned {

/// Cells by which one stage spreads information.
inline Index stencil_radius(Scheme scheme) { return scheme == Scheme::hamiltonian ? 2 : 1; }

/// A stretch of the grid with a halo on each side, held in cache through many stages. Each stage
/// spoils the outermost cells, and the halo is as wide as all of them spoil.
///
/// Every vector lane gets its own part of the stretch: cell i of the tile is in row i % rows and
/// lane i / rows. A cell's neighbours are then the same lane of the rows above and below.
class Tile {
 public:
  /// Vector code handles rows in blocks of this many, and looks two blocks ahead.
  static constexpr Index block = 4;

  /// Whether a tile of the whole grid closes on itself, and so needs no halo.
  static bool closes(const Discretisation& d, Index lanes) {
    return d.periodic && d.cells % (lanes * block) == 0;
  }

  /// Takes cells [first, last) and their halo from the carried registers.
  void load(const Discretisation& d, std::span<const State> from, Index first, Index last,
            Index halo, Index lanes);

  /// Writes cells [first, last) back.
  void store(std::span<State> to);

  /// Gives a register's first and last rows their neighbours, and applies the boundary condition.
  void fill_ghosts(int reg);

  [[nodiscard]] const Discretisation& discretisation() const { return *d_; }
  [[nodiscard]] Index rows() const { return rows_; }

  /// Row 0 of one field of one register, aligned for any vector.
  double* data(int reg, int field) { return origin_ + (reg * 3 + field) * stride_; }

 private:
  [[nodiscard]] Index offset_of(Index cell) const {
    return (cell - start_) % rows_ * lanes_ + (cell - start_) / rows_;
  }

  /// Calls copy(offset in the tile, cell of the grid, length) for the cells [first, last), in runs
  /// that stay within one lane and do not cross an end of the grid.
  template <class Copy>
  void for_each_run(Index first, Index last, Copy copy) const;

  struct GhostCell {
    Index ghost;
    Index end_cell;
  };

  const Discretisation* d_ = nullptr;
  Index first_ = 0;
  Index last_ = 0;
  Index start_ = 0;
  Index lanes_ = 0;
  Index rows_ = 0;
  Index stride_ = 0;
  std::vector<GhostCell> boundary_;
  std::vector<double> storage_;
  double* origin_ = nullptr;
};

// Implemented for each SIMD target in sweep.cpp.
Index vector_lanes();
void run_stages(std::span<const Stage> stages, Tile& tile);

}  // namespace reprove::wave1d::tuned
