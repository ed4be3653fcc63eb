#include "reprove/solvers/wave2d/tuned/level.hpp"

#include <algorithm>
#include <memory>

#include "reprove/solvers/large_vector.hpp"

namespace reprove::wave2d::tuned {

void AlignedStorage::make_room(Index size, std::size_t alignment) {
  const std::size_t needed = size + 2 * alignment / sizeof(double);
  if (values_.size() >= needed) return;
  values_ = large_vector(needed);
  void* start = values_.data();
  std::size_t space = needed * sizeof(double);
  origin_ = static_cast<double*>(std::align(alignment, 1, start, space));
}

Level::Level(const Grid& grid, const RowKernels& kernels, Index strips, Index halo,
             const State& values)
    : grid_(grid), kernels_(kernels) {
  const Index lanes = kernels.lanes;
  if (strips == 1 && grid.cells % lanes == 0) halo = 0;
  for (Index k = 0; k < strips; ++k) {
    const Range own = part(grid.cells, strips, k);
    const Index columns = (own.size() + 2 * halo + lanes - 1) / lanes;
    strips_.push_back({.own = own,
                       .held = {own.first - halo, own.first - halo + columns * lanes},
                       .columns = columns,
                       .row_size = grid.index(columns + 1, 0) * field_count * lanes});
    strips_[k].rows.make_room(grid.cells * strips_[k].row_size);
    load(strips_[k], values);
  }

  for (Index k = 0; k < strips; ++k) {
    const Strip& strip = strips_[k];
    for (Index i = strip.held.first; i < strip.held.last; ++i) {
      if (i >= strip.own.first && i < strip.own.last) continue;
      const Index cell = wrapped(i, grid.cells);
      Index owner = 0;
      while (cell >= strips_[owner].own.last) ++owner;
      halo_cells_.push_back({place(k, i), place(owner, cell)});
    }
  }
}

Level::Place Level::place(Index strip, Index cell) const {
  const Index i = cell - strips_[strip].held.first;
  const Index columns = strips_[strip].columns;
  return {strip, grid_.index(i % columns, 0) * field_count * kernels_.lanes + i / columns};
}

void Level::load(const Strip& strip, const State& values) const {
  std::vector<double> line(grid_.index(strip.held.size(), 0));
  for (Index j = 0; j < grid_.cells; ++j) {
    for (int field = 0; field < field_count; ++field) {
      std::copy_n(&values[start_of_line(strip, field, j)], grid_.index(strip.own.size(), 0),
                  &line[grid_.index(strip.own.first - strip.held.first, 0)]);
      kernels_.to_lanes(line.data(), grid_.index(strip.columns, 0),
                        strip.row(j) + field * kernels_.lanes);
    }
  }
}

void Level::copy_to(State& values) const {
  values.resize(field_count * grid_.nodes());
  for (const Strip& strip : strips_) {
    std::vector<double> line(grid_.index(strip.held.size(), 0));
    for (Index j = 0; j < grid_.cells; ++j) {
      for (int field = 0; field < field_count; ++field) {
        double* const own = &values[start_of_line(strip, field, j)];
        kernels_.from_lanes(strip.row(j) + field * kernels_.lanes, grid_.index(strip.columns, 0),
                            has_halos() ? line.data() : own);
        if (has_halos()) {
          std::copy_n(&line[grid_.index(strip.own.first - strip.held.first, 0)],
                      grid_.index(strip.own.size(), 0), own);
        }
      }
    }
  }
}

void Level::fill_halos(Index j) {
  const Index lanes = kernels_.lanes;
  const Index cell_size = grid_.index(1, 0) * field_count * lanes;
  for (const auto& [copy, original] : halo_cells_) {
    const double* const from = strips_[original.strip].row(j) + original.offset;
    double* const to = strips_[copy.strip].row(j) + copy.offset;
    for (Index i = 0; i < cell_size; i += lanes) to[i] = from[i];
  }
}

}  // namespace reprove::wave2d::tuned
