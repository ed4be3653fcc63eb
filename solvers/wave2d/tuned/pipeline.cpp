#include "reprove/solvers/wave2d/tuned/pipeline.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "reprove/solvers/simd/flush_subnormals.hpp"

namespace reprove::wave2d::tuned {
namespace {

// The rows of a whole pass may overflow the second-level cache. Of two rows in a turn, the next
// stage still finds one there.
constexpr Index rows_in_turn = 2;

Update update_of(const Program& program, Index stage) {
  const Stage& now = program.stages[stage];
  Update update{.source = now.source, .kept = now.kept};
  for (const Stage::Sum& sum : now.sums) {
    Update::Sum& flat = update.sums.at(update.sum_count++);
    flat = {.target = sum.target, .start = sum.start, .weight = sum.weight};
    for (const Stage::Term& term : sum.terms) flat.terms.at(flat.term_count++) = term;
  }
  if (stage + 1 < std::ssize(program.stages)) update.next_source = program.stages[stage + 1].source;
  return update;
}

bool uses(const Stage& stage, int reg) {
  return stage.source == reg || stage.kept == reg ||
         std::ranges::any_of(stage.sums, [reg](const Stage::Sum& sum) {
           return sum.target == reg || sum.start == reg ||
                  std::ranges::count(sum.terms, reg, &Stage::Term::earlier_rates) > 0;
         });
}

/// The stages from the first that uses a register to the last.
Index lifetime(const Program& program, int reg) {
  const auto is_user = [reg](const Stage& stage) { return uses(stage, reg); };
  const auto& stages = program.stages;
  return std::find_if(stages.rbegin(), stages.rend(), is_user).base() -
         std::ranges::find_if(stages, is_user);
}

}  // namespace

void Pipeline::lay_out(const Program& program, Index row_size, Index coefficient_count) {
  const auto stages = std::ssize(program.stages);
  Index used = 0;
  const auto ring = [&](Index rows, Index size) {
    return Ring{std::exchange(used, used + rows * size), rows, size};
  };
  for (auto reg = static_cast<int>(program.results.size()); reg < program.registers; ++reg)
    registers_[reg] = ring(lifetime(program, reg) + rows_in_turn - 1, row_size);
  coefficients_ = ring(stages + rows_in_turn, row_size / field_count * coefficient_count);
  face_terms_ = ring(stages, row_size);
  // On one huge page, rows cannot clash in a physically indexed cache.
  storage_.make_room(used, std::size_t{2} << 20U);

  rows_.resize(std::bit_ceil<std::size_t>(stages + 2 * rows_in_turn));
  updates_.clear();
  for (Index stage = 0; stage < stages; ++stage) updates_.push_back(update_of(program, stage));
}

void Pipeline::run(const Discretisation& d, const RowKernels& kernels, const Program& program,
                   const Strip& strip, const NextRow& next_row) {
  const FlushSubnormals flush;
  lay_out(program, strip.row_size, kernels.coefficient_count);
  const auto stages = std::ssize(program.stages);
  const auto levels = std::ssize(program.results);

  Index known = 0;
  const auto ask_for_a_turn = [&] {
    for (const Index end = known + rows_in_turn; known < end; ++known) {
      const std::optional<Row> next = next_row();
      if (!next) return;
      row(known) = *next;
    }
  };

  ask_for_a_turn();
  for (Range turn{0, known}; turn.size() > 0; turn = {turn.last, known}) {
    ask_for_a_turn();
    for (Index r = turn.first; r < turn.last; ++r) {
      for (Index reg = levels; reg < program.registers; ++reg)
        row(r).registers[reg] = place(registers_[reg], r);
      row(r).coefficients = place(coefficients_, r);
      kernels.derive(d, strip.columns, row(r).registers[program.stages[0].source],
                     row(r).coefficients);
    }
    for (Index m = 0; m < stages; ++m) {
      // Stage m starts at row m, which has no row below and is swept only for its northern faces.
      for (Index r = std::max(m, turn.first - 1 - m); r < turn.last - 1 - m; ++r) {
        // Each stage fetches a part of a row of the next turn.
        const Row& coming = row(std::min(r + 1 + m + rows_in_turn, known - 1));
        const double* const ahead = coming.registers[m / field_count % levels] +
                                    m % field_count * (strip.row_size / field_count);
        kernels.sweep(d, strip.columns, row(r), row(r + 1), place(face_terms_, m), updates_[m],
                      ahead);
      }
    }
  }
}

}  // namespace reprove::wave2d::tuned
