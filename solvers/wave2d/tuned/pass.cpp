#include "reprove/solvers/wave2d/tuned/pass.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

#include "reprove/solvers/wave2d/tuned/pipeline.hpp"

namespace reprove::wave2d::tuned {
namespace {

// Isolated, so that a thread that waits here does not start someone else's long job.
void in_parallel(Index count, const std::function<void(Index)>& action) {
  if (count == 1) return action(0);
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(Index{0}, count, action); });
}

}  // namespace

Pass::Pass(const Discretisation& d, const RowKernels& kernels, const Program& program,
           std::span<Level> levels, Index bands)
    : d_(d),
      kernels_(kernels),
      program_(program),
      levels_(levels),
      strips_(std::ssize(levels[0].strips())),
      bands_(bands),
      margin_(std::ssize(program.stages)),
      is_taken_(strips_ * bands) {
  const Index blocks = strips_ * bands;
  for (Level& level : levels) {
    if (level.has_halos()) {
      in_parallel(blocks, [&](Index k) {
        const Range rows = part(d.grid.cells, blocks, k);
        for (Index j = rows.first; j < rows.last; ++j) level.fill_halos(j);
      });
    }
    for (Strip& strip : level.strips())
      strip.margins.make_room(bands * 2 * margin_ * strip.row_size);
    in_parallel(blocks, [&](Index block) { copy_margins(level, block); });
  }
}

double* Pass::row(Level& level, Index block, Index j) const {
  const Strip& strip = strip_of(level, block);
  const Range own = rows_of(block);
  if (j >= own.first && j < own.last) return strip.row(j);
  const Index in_margins = margin_ + j - (j < own.first ? own.first : own.last);
  return strip.margins.data() + (block / strips_ * 2 * margin_ + in_margins) * strip.row_size;
}

void Pass::copy_margins(Level& level, Index block) const {
  const Strip& strip = strip_of(level, block);
  const Range own = rows_of(block);
  for (Index k = 0; k < margin_; ++k) {
    for (const Index j : {own.first - margin_ + k, own.last + k})
      std::copy_n(strip.row(wrapped(j, d_.grid.cells)), strip.row_size, row(level, block, j));
  }
}

void Pass::run() {
  in_parallel(strips_ * bands_, [this](Index block) { run_from(block); });
}

void Pass::run_from(Index block) {
  if (is_taken_[block].test_and_set()) return;
  Range own = rows_of(block);
  Index j = own.first - margin_;
  const auto next_row = [&]() -> std::optional<Row> {
    const Index above = block + strips_;
    if (j == own.last && above < strips_ * bands_ && !is_taken_[above].test_and_set())
      own = rows_of(block = above);
    if (j == own.last + margin_) return std::nullopt;
    Row next{};
    for (std::size_t i = 0; i < levels_.size(); ++i) next.registers[i] = row(levels_[i], block, j);
    ++j;
    return next;
  };
  thread_local Pipeline pipeline;
  pipeline.run(d_, kernels_, program_, strip_of(levels_[0], block), next_row);
}

}  // namespace reprove::wave2d::tuned
