#include "reprove/solvers/wave2d/tuned/pipeline.hpp"

#include <algorithm>
#include <memory>

#include "reprove/solvers/large_vector.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

namespace reprove::wave2d::tuned {
namespace {

/// Calls copy(place in a row, index in the state) for each node and field of the listed cells of
/// grid row j, unless `is_wanted` refuses the cell's place in the list.
template <class Wanted, class Copy>
void for_each_value(const Grid& grid, Index j, std::span<const Index> cells, Index lanes,
                    Wanted is_wanted, Copy copy) {
  with_side(grid, [&](auto side) {
    constexpr Index size = side() * side();
    const Index nodes = grid.nodes();
    const Index start = grid.index(0, j);
    for (Index column = 0; column * lanes < std::ssize(cells); ++column) {
      for (Index lane = 0; lane < lanes; ++lane) {
        if (!is_wanted(column * lanes + lane)) continue;
        Index place = column * size * field_count * lanes + lane;
        const Index first = start + cells[column * lanes + lane] * size;
        for (Index node = first; node < first + size; ++node) {
          for (int field = 0; field < field_count; ++field, place += lanes)
            copy(place, field * nodes + node);
        }
      }
    }
  });
}

}  // namespace

void Pipeline::lay_out(const Grid& grid, const Program& program, Range x) {
  const Index lanes = kernels_.lanes;
  const Index stages = std::ssize(program.stages);
  const Index width = x.last - x.first;
  grid_ = grid;
  is_closed_ = width == grid.cells && width % lanes == 0;
  const Index halo = is_closed_ ? 0 : stages;
  columns_ = (width + 2 * halo + lanes - 1) / lanes;
  first_fetched_ = std::max<Index>(0, std::min(x.first - halo, grid.cells - columns_ * lanes));
  cells_.clear();
  is_own_.clear();
  for (Index column = 0; column < columns_; ++column) {
    for (Index lane = 0; lane < lanes; ++lane) {
      const Index i = x.first - halo + lane * columns_ + column;
      cells_.push_back(wrapped(i, grid.cells));
      is_own_.push_back(static_cast<char>(x.first <= i && i < x.last));
    }
  }

  rows_ = stages + 1;
  parts_ = first_slot + program.slots;
  part_size_ = ((columns_ + 1) * grid.side() * grid.side() + spare_nodes) * field_count * lanes;
  constexpr std::size_t huge_page =
      std::size_t{2} << 20U;  // on one, rows cannot clash in a physically indexed cache
  const std::size_t needed =
      (rows_ * parts_ + stages) * part_size_ + 2 * huge_page / sizeof(double);
  if (storage_.size() < needed) storage_ = large_vector(needed);
  void* aligned = storage_.data();
  std::size_t space = storage_.size() * sizeof(double);
  origin_ = static_cast<double*>(std::align(huge_page, 1, aligned, space));
}

double* Pipeline::stretch(Levels levels, Index level, Index field, Index j) const {
  const Index place = is_in_row_order(levels)
                          ? grid_.index(0, field_count * j + field)
                          : field * grid_.nodes() + grid_.index(first_fetched_, j);
  return &levels.states[level][place];
}

void Pipeline::load(Levels from, int level, Index j, double* out) const {
  if (is_in_row_order(from)) {
    std::copy_n(stretch(from, level, 0, j), grid_.index(0, field_count), out);
    return;
  }
  for_each_value(
      grid_, j, cells_, kernels_.lanes, [](Index /*cell*/) { return true; },
      [out, in = from.states[level].data()](Index place, Index index) { out[place] = in[index]; });
}

void Pipeline::store(const double* in, Levels to, int level, Index j) const {
  if (is_in_row_order(to)) {
    std::copy_n(in, grid_.index(0, field_count), stretch(to, level, 0, j));
    return;
  }
  for_each_value(
      grid_, j, cells_, kernels_.lanes, [this](Index cell) { return is_own_[cell] != 0; },
      [in, out = to.states[level].data()](Index place, Index index) { out[index] = in[place]; });
}

Update Pipeline::update_of(const Stage& stage, Index r) {
  double* const first = part(0, r);
  const auto at = [&](int which) { return first + which * part_size_; };
  Update update{.start = at(first_level + stage.start),
                .target = at(first_level + stage.target),
                .weight = stage.weight,
                .kept = stage.slot ? at(first_slot + *stage.slot) : nullptr};
  for (const auto& [slot, weight] : stage.earlier) {
    update.earlier.at(update.earlier_count) = at(first_slot + slot);
    update.earlier_weights.at(update.earlier_count++) = weight;
  }
  return update;
}

void Pipeline::run(const Discretisation& d, const Program& program, Range x, Range y, Levels from,
                   Levels to, const std::function<Index()>& more_rows) {
  const FlushSubnormals flush;
  kernels_ = row_kernels(d);
  lay_out(d.grid, program, x);
  const auto halo = std::ssize(program.stages);
  const Index nodes = columns_ * d.grid.side() * d.grid.side();
  const auto grid_row = [&](Index r) { return wrapped(y.first - halo + r, d.grid.cells); };

  for (Index newest = 0; newest < y.last - y.first + 2 * halo; ++newest) {
    for (int level = 0; level < program.carried; ++level)
      load(from, level, grid_row(newest), row(level, newest).fields);
    kernels_.derive(d, nodes, row(program.carried - 1, newest));

    const Index finished = newest - halo;
    const Index next_read = grid_row(newest + 1);
    const Index next_written = grid_row(finished + 1);
    // Stage m starts at row m, which has no row below and is swept only for its northern faces.
    for (Index m = 0, r = newest - 1; m < halo && r >= m; ++m, --r) {
      const Stage& stage = program.stages[m];
      Update update = update_of(stage, r);
      const Index level = m / field_count % program.carried;  // each stage fetches one field
      update.ahead = {stretch(from, level, m % field_count, next_read),
                      stretch(to, level, m % field_count, next_written)};
      kernels_.sweep(d, columns_, row(stage.source, r), row(stage.source, r + 1), face_terms(m),
                     update);
      if (m + 1 < halo) kernels_.derive(d, nodes, row(stage.target, r));
    }
    for (int age = 0; age < program.carried && finished >= halo; ++age) {
      store(row((program.stages.back().target + age) % 2, finished).fields, to,
            program.carried - 1 - age, grid_row(finished));
    }
    if (finished + 1 == y.last - y.first + halo) y.last += more_rows();
  }
}

}  // namespace reprove::wave2d::tuned
