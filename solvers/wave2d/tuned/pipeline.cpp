#include "reprove/solvers/wave2d/tuned/pipeline.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "reprove/solvers/large_vector.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

namespace reprove::wave2d::tuned {
namespace {

/// Calls copy(offset in a row, index in the state) for each field and node of `count` cells of a
/// grid row from `cell` on, which lie at `place` in the planes.
template <int side, class Copy>
void for_each_value(const Grid& grid, Index j, Index cell, Index place, Index count, Copy copy) {
  constexpr Index nodes = side * side;
  for (int field = 0; field < field_count; ++field) {
    const Index first = field * grid.nodes() + grid.index(cell, j);
    const Index plane = field * nodes * plane_length(side) + place;
    for (Index node = 0; node < nodes; ++node) {
      for (Index i = 0; i < count; ++i)
        copy(plane + node * plane_length(side) + i, first + i * nodes + node);
    }
  }
}

template <class Copy>
void for_each_value(const Grid& grid, Index j, Range cells, Index place, Copy copy) {
  for (Index i = cells.first; i < cells.last;) {
    const Index cell = wrapped(i, grid.cells);
    const Index count = std::min(cells.last - i, grid.cells - cell);
    with_side(grid, [&](auto side) {
      for_each_value<side()>(grid, wrapped(j, grid.cells), cell, place + i - cells.first, count,
                             copy);
    });
    i += count;
  }
}

}  // namespace

void Pipeline::lay_out(const Discretisation& d, const Program& program) {
  const auto count = std::ssize(program.stages);
  const Index planes = d.grid.side() * d.grid.side() * plane_length(d.grid.side());
  levels_.assign(program.carried + count, {3, field_count * planes});
  coefficients_.assign(count, {3, coefficient_count(d.scheme) * planes});
  rates_.assign(count, {0, field_count * planes});
  levels_.back().depth = 1;
  for (Index m = 0; m < count; ++m) {  // stage m is m + 1 rows behind the given levels
    const Stage& stage = program.stages[m];
    Index& depth = levels_[stage.base].depth;
    depth = std::max(depth, m + 2 - std::max(0, stage.base - program.carried + 1));
    for (const auto& term : stage.terms) {
      if (term.stage < m) rates_[term.stage].depth = m - term.stage + 1;
    }
  }

  Index size = widest_vector;
  for (auto* rings : {&levels_, &coefficients_, &rates_}) {
    for (Ring& ring : *rings) ring.start = std::exchange(size, size + ring.depth * ring.row_size);
  }
  constexpr std::size_t huge_page =
      std::size_t{2} << 20U;  // on one, rows cannot clash in a physically indexed cache
  const std::size_t needed = size + widest_vector + 2 * huge_page / sizeof(double);
  if (storage_.size() < needed) storage_ = large_vector(needed);
  void* aligned = storage_.data();
  std::size_t space = storage_.size() * sizeof(double);
  origin_ = static_cast<double*>(std::align(huge_page, 1, aligned, space));
}

Update Pipeline::update_of(const Program& program, Index m, Index r) {
  const Stage& stage = program.stages[m];
  Update update{.base = row(levels_[stage.base], r),
                .next = row(levels_[program.carried + m], r),
                .kept = rates_[m].depth > 0 ? row(rates_[m], r) : nullptr};
  std::size_t count = 0;
  for (const auto& [from, weight] : stage.terms) {
    if (from == m) {
      update.weight = weight;
    } else {
      update.earlier.at(count) = row(rates_[from], r);
      update.earlier_weights.at(count++) = weight;
    }
  }
  return update;
}

void Pipeline::run(const Discretisation& d, const Program& program, Range x, Range y,
                   std::span<const State> from, std::span<State> to) {
  const FlushSubnormals flush;
  lay_out(d, program);
  const RowKernels kernels = row_kernels(d);
  const auto halo = std::ssize(program.stages);
  const Index width =
      (x.last - x.first + 2 * halo + widest_vector - 1) / widest_vector * widest_vector;
  const auto grid_row = [&](Index r) { return y.first - halo + r; };

  for (Index newest = 0; newest < y.last - y.first + 2 * halo; ++newest) {
    for (int level = 0; level < program.carried; ++level) {
      for_each_value(d.grid, grid_row(newest), {x.first - halo, x.first - halo + width}, 0,
                     [out = row(levels_[level], newest), in = from[level].data()](
                         Index place, Index index) { out[place] = in[index]; });
    }
    for (Index m = 0; m < halo; ++m) {
      const Ring& source = levels_[program.carried - 1 + m];
      const auto source_row = [&](Index r) {
        return Row{row(source, r), row(coefficients_[m], r)};
      };
      const Index r = newest - m - 1;
      kernels.prepare(d, width, row(source, r + 1), row(coefficients_[m], r + 1));
      if (r <= m) break;  // the rows below are not there

      kernels.rates(d, width, source_row(r - 1), source_row(r), source_row(r + 1),
                    update_of(program, m, r));
    }
    const Index finished = newest - halo;
    for (int level = 0; level < program.carried && finished >= halo; ++level) {
      for_each_value(d.grid, grid_row(finished), x, halo,
                     [in = row(levels_[halo + level], finished), out = to[level].data()](
                         Index place, Index index) { out[index] = in[place]; });
    }
  }
}

}  // namespace reprove::wave2d::tuned
