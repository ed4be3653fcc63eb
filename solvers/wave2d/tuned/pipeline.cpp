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
      for_each_value<side()>(grid, j, cell, place + i - cells.first, count, copy);
    });
    i += count;
  }
}

Range whole_vectors(Range cells) {
  return {cells.first / widest_vector * widest_vector,
          (cells.last + widest_vector - 1) / widest_vector * widest_vector};
}

}  // namespace

void Pipeline::lay_out(const Discretisation& d, const Program& program) {
  const auto count = std::ssize(program.stages);
  const Index planes = d.grid.side() * d.grid.side() * plane_length(d.grid.side());
  levels_.assign(program.carried + count, {3, field_count * planes});
  coefficients_.assign(2, {count + 2, coefficient_count(d.scheme) * planes});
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

  // Leapfrog writes each level over the one that it starts from.
  if (program.carried == 2) levels_.assign(2, {count + 2, field_count * planes});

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
  Update update{.base = level_row(stage.base, r),
                .next = level_row(program.carried + m, r),
                .kept = rates_[m].depth > 0 ? row(rates_[m], r) : nullptr};
  if (m + 1 < std::ssize(program.stages)) update.coefficients = coefficient_row(m + 1, r);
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
  const Index with_halos = x.last - x.first + 2 * halo;
  const Index width = whole_vectors({0, with_halos}).last;
  const auto grid_row = [&](Index r) { return wrapped(y.first - halo + r, d.grid.cells); };
  const Index first_fetched = std::max<Index>(0, std::min(x.first - halo, d.grid.cells - width));

  for (Index newest = 0; newest < y.last - y.first + 2 * halo; ++newest) {
    for (int level = 0; level < program.carried; ++level) {
      for_each_value(d.grid, grid_row(newest), {x.first - halo, x.first - halo + width}, 0,
                     [out = level_row(level, newest), in = from[level].data()](
                         Index place, Index index) { out[place] = in[index]; });
    }
    kernels.prepare(d, width, level_row(program.carried - 1, newest), coefficient_row(0, newest));

    const Index finished = newest - halo;
    const Index next_read = d.grid.index(first_fetched, grid_row(newest + 1));
    const Index next_written = d.grid.index(first_fetched, grid_row(finished + 1));
    for (Index m = 0, r = newest - 1; m < halo && r > m; ++m, --r) {  // while the rows below exist
      const auto source = [&](Index which) {
        return Row{level_row(program.carried - 1 + m, which), coefficient_row(m, which)};
      };
      Update update = update_of(program, m, r);
      const Index level = m / field_count % program.carried;  // each stage fetches one field
      const Index field = m % field_count * d.grid.nodes();
      update.ahead = {&from[level][field + next_read], &to[level][field + next_written]};
      kernels.rates(d, whole_vectors({m + 1, with_halos - m - 1}), source(r - 1), source(r),
                    source(r + 1), update);
    }
    for (int level = 0; level < program.carried && finished >= halo; ++level) {
      for_each_value(d.grid, grid_row(finished), x, halo,
                     [in = level_row(halo + level, finished), out = to[level].data()](
                         Index place, Index index) { out[index] = in[place]; });
    }
  }
}

}  // namespace reprove::wave2d::tuned
