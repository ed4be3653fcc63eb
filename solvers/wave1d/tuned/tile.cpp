#include "reprove/solvers/wave1d/tuned/tile.hpp"

#include <algorithm>
#include <cstring>
#include <memory>

namespace reprove::wave1d::tuned {
namespace {

constexpr Index cache_line = 8;  // in doubles, like the page
constexpr Index page = 512;

Index round_up(Index value, Index multiple) { return (value + multiple - 1) / multiple * multiple; }

}  // namespace

template <class Copy>
void Tile::for_each_run(Index first, Index last, Copy copy) const {
  for (Index j = first; j < last;) {
    const Index cell = d_->cell_at(j);
    const bool repeats_end_cell = !d_->periodic && cell != j;
    const Index length =
        repeats_end_cell ? 1 : std::min({last - j, rows_ - (j - start_) % rows_, d_->cells - cell});
    copy(offset_of(j), cell, length);
    j += length;
  }
}

void Tile::load(const Discretisation& d, std::span<const State> from, Index first, Index last,
                Index halo, Index lanes) {
  d_ = &d;
  first_ = first;
  last_ = last;
  lanes_ = lanes;
  start_ = d.periodic ? first - halo : std::max(first - halo, -ghost_cells);
  const Index end = d.periodic ? last + halo : std::min(last + halo, d.cells + ghost_cells);
  rows_ = round_up(end - start_, lanes * block) / lanes;

  // Fields start at different places in a page, so that they do not compete for cache sets.
  const Index margin = round_up(3 * block * lanes, cache_line);
  stride_ = round_up(rows_ * lanes + 2 * margin, page) + 7 * cache_line;
  const auto needed = static_cast<std::size_t>(stride_ * registers * 3 + cache_line);
  if (storage_.size() < needed) storage_.resize(needed);
  void* aligned = storage_.data();
  std::size_t space = needed * sizeof(double);
  origin_ = static_cast<double*>(std::align(cache_line * sizeof(double), 1, aligned, space));
  origin_ += margin;

  boundary_.clear();
  for (Index g = 1; g <= ghost_cells && !d.periodic; ++g) {
    for (const Index j : {-g, d.cells - 1 + g}) {
      if (j >= start_ && j < end) boundary_.push_back({offset_of(j), offset_of(d.cell_at(j))});
    }
  }

  for (int reg = 0; reg < std::ssize(from); ++reg) {
    for (int k = 0; k < d.fields(); ++k) {
      const Field grid = field(d, from[reg], k);
      double* const tile = data(reg, k);
      for_each_run(start_, start_ + rows_ * lanes, [=](Index offset, Index cell, Index length) {
        for (Index i = 0; i < length; ++i) tile[offset + i * lanes] = grid[cell + i];
      });
    }
  }
}

void Tile::store(std::span<State> to) {
  const Index lanes = lanes_;
  for (int reg = 0; reg < std::ssize(to); ++reg) {
    for (int k = 0; k < d_->fields(); ++k) {
      MutableField grid = field(*d_, to[reg], k);
      const double* const tile = data(reg, k);
      for_each_run(first_, last_, [=](Index offset, Index cell, Index length) {
        for (Index i = 0; i < length; ++i) grid[cell + i] = tile[offset + i * lanes];
      });
    }
  }
}

void Tile::fill_ghosts(int reg) {
  const Index size = rows_ * lanes_;
  const Index width = stencil_radius(d_->scheme) * lanes_;
  for (int k = 0; k < d_->fields(); ++k) {
    double* const z = data(reg, k);
    for (const auto [ghost, end_cell] : boundary_) z[ghost] = z[end_cell];
    // Above row 0 lie the last rows, one lane to the left; likewise below. The last lane leads
    // round to the first.
    std::memcpy(z - width, z + size - width - 1, width * sizeof(double));
    std::memcpy(z + size, z + 1, width * sizeof(double));
    for (Index row = 0; row < width; row += lanes_) {
      z[row - width] = z[size + row - width + lanes_ - 1];
      z[size + row + lanes_ - 1] = z[row];
    }
  }
}

}  // namespace reprove::wave1d::tuned
