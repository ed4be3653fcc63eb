#include "reprove/solvers/wave2d/tuned/pipeline.hpp"

#include <algorithm>
#include <memory>

#include "reprove/solvers/large_vector.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

namespace reprove::wave2d::tuned {

void Pipeline::lay_out(const Grid& grid, const Program& program, Range x) {
  const Index lanes = kernels_.lanes;
  const Index stages = std::ssize(program.stages);
  const Index width = x.last - x.first;
  const bool is_closed = width == grid.cells && width % lanes == 0;
  const Index halo = is_closed ? 0 : stages;
  grid_ = grid;
  own_ = x;
  columns_ = (width + 2 * halo + lanes - 1) / lanes;
  held_ = {x.first - halo, x.first - halo + columns_ * lanes};
  line_.resize(grid.index(columns_ * lanes, 0));

  rows_ = stages + 1;
  parts_ = program.registers + 1;
  part_size_ = grid.index(columns_ + 1, 0) * field_count * lanes;
  constexpr std::size_t huge_page =
      std::size_t{2} << 20U;  // on one, rows cannot clash in a physically indexed cache
  const std::size_t needed =
      (rows_ * parts_ + stages) * part_size_ + 2 * huge_page / sizeof(double);
  if (storage_.size() < needed) storage_ = large_vector(needed);
  void* aligned = storage_.data();
  std::size_t space = storage_.size() * sizeof(double);
  origin_ = static_cast<double*>(std::align(huge_page, 1, aligned, space));

  updates_.clear();
  for (Index stage = 0; stage < stages; ++stage) updates_.push_back(update_of(program, stage));
}

void Pipeline::load(State& from, Index j, double* out) {
  const bool wraps = held_.first < 0 || held_.last > grid_.cells;
  for (int field = 0; field < field_count; ++field) {
    const double* const whole = line(from, field, j);
    for (Index i = held_.first; wraps && i < held_.last;) {
      const Index first = wrapped(i, grid_.cells);
      const Index count = std::min(held_.last - i, grid_.cells - first);
      std::copy_n(whole + grid_.index(first, 0), grid_.index(count, 0),
                  &line_[grid_.index(i - held_.first, 0)]);
      i += count;
    }
    kernels_.to_lanes(wraps ? line_.data() : whole + grid_.index(held_.first, 0),
                      grid_.index(columns_, 0), out + field * kernels_.lanes);
  }
}

void Pipeline::store(const double* in, State& to, Index j) {
  const bool has_halo = held_.first < own_.first;
  for (int field = 0; field < field_count; ++field) {
    double* const own = line(to, field, j) + grid_.index(own_.first, 0);
    kernels_.from_lanes(in + field * kernels_.lanes, grid_.index(columns_, 0),
                        has_halo ? line_.data() : own);
    if (has_halo) {
      std::copy_n(&line_[grid_.index(own_.first - held_.first, 0)],
                  grid_.index(own_.last - own_.first, 0), own);
    }
  }
}

Update Pipeline::update_of(const Program& program, Index stage) const {
  const Stage& now = program.stages[stage];
  const auto at = [&](int reg) { return (reg - now.source) * part_size_; };
  Update update;
  for (const Stage::Sum& sum : now.sums) {
    Update::Sum& placed = update.sums.at(update.sum_count++);
    placed = {.target = at(sum.target), .start = at(sum.start), .weight = sum.weight};
    for (const auto& [weight, reg] : sum.terms) {
      placed.earlier_rates.at(placed.term_count) = at(reg);
      placed.earlier_weights.at(placed.term_count++) = weight;
    }
  }
  if (now.kept) update.kept = at(*now.kept);
  if (stage + 1 < std::ssize(program.stages))
    update.next_source = at(program.stages[stage + 1].source);
  return update;
}

void Pipeline::run(const Discretisation& d, const Program& program, Range x, Range y, Levels from,
                   Levels to, const std::function<Index()>& more_rows) {
  const FlushSubnormals flush;
  kernels_ = row_kernels(d);
  lay_out(d.grid, program, x);
  const auto halo = std::ssize(program.stages);
  const auto levels = std::ssize(program.results);
  const auto grid_row = [&](Index r) { return wrapped(y.first - halo + r, d.grid.cells); };
  const Index first_fetched = grid_.index(
      std::max<Index>(0, std::min(held_.first, grid_.cells - columns_ * kernels_.lanes)), 0);

  for (Index newest = 0; newest < y.last - y.first + 2 * halo; ++newest) {
    Index above = newest % rows_;
    for (Index level = 0; level < levels; ++level)
      load(from[level], grid_row(newest), part(level, above));
    kernels_.derive(d, columns_, row(program.stages[0].source, above));

    const Index finished = newest - halo;
    const Index next_read = grid_row(newest + 1);
    const Index next_written = grid_row(finished + 1);
    // Stage m starts at row m, which has no row below and is swept only for its northern faces.
    for (Index m = 0, r = newest - 1; m < halo && r >= m; ++m, --r) {
      const Index level = m / field_count % levels;  // each stage fetches one field
      const Ahead ahead{line(from[level], m % field_count, next_read) + first_fetched,
                        line(to[level], m % field_count, next_written) + first_fetched};
      const int source = program.stages[m].source;
      const Index here = (above == 0 ? rows_ : above) - 1;
      kernels_.sweep(d, columns_, row(source, here), row(source, above), face_terms(m), updates_[m],
                     ahead);
      above = here;
    }
    for (Index level = 0; level < levels && finished >= halo; ++level)
      store(part(program.results[level], finished % rows_), to[level], grid_row(finished));
    if (finished + 1 == y.last - y.first + halo) y.last += more_rows();
  }
}

}  // namespace reprove::wave2d::tuned
