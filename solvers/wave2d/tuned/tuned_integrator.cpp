// Splits a run into passes of a few steps, and each pass into blocks that threads take on their
// own. A node gets the same arithmetic wherever it lies, so the bits do not depend on either split.
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <numeric>

#include "reprove/solvers/wave2d/integrator.hpp"
#include "reprove/solvers/wave2d/schemes.hpp"
#include "reprove/solvers/wave2d/tuned/pass.hpp"

namespace reprove::wave2d {
namespace tuned {
namespace {

// More stages mean less traffic to memory, but wider halos and more rows in the cache.
int stages_per_pass(const Discretisation& d) {
  const bool has_large_rows =
      d.grid.degree > 0 || (d.stepper == Stepper::rk5 && d.grid.cells > 256);
  return has_large_rows || d.grid.cells < 256 ? 6 : 12;
}

// Wider strips spend less on halos, but need more cache.
Index strip_count(const Grid& grid) {
  const Index widest = grid.degree == 0 ? 512 : 256;
  return (grid.cells + widest - 1) / widest;
}

// Bands cost margins, so there are only as many as give each thread an equal share.
Index band_count(const Grid& grid, Index margin) {
  const Index threads = tbb::this_task_arena::max_concurrency();
  return std::clamp<Index>(grid.cells / (8 * margin), 1,
                           threads / std::gcd(threads, strip_count(grid)));
}

/// For (36) it carries the central differences of u in the places of v and w. They follow
/// X_t = Dx p and Y_t = Dy p exactly, and shrink the stencil to that of the other schemes.
class PipelinedIntegrator final : public Integrator {
 public:
  PipelinedIntegrator(const Discretisation& d, State initial)
      : d_(d), kernels_(row_kernels(d)), shown_(std::move(initial)) {
    if (d.scheme == Scheme::hamiltonian) store_gradient(d.grid, shown_);
    add_level(shown_);
  }

  void advance(std::int64_t steps) override {
    if (d_.stepper == Stepper::leapfrog && levels_.size() == 1 && steps > 0) {
      levels_[0].copy_to(shown_);
      add_level(shown_);
      run_pass(program_of_steps(Stepper::ssprk3, d_.dt, 1), std::span(levels_).last(1));
      --steps;
    }
    while (steps > 0) {
      const std::int64_t count =
          std::min<std::int64_t>(steps, stages_per_pass(d_) / stages(d_.stepper));
      run_pass(program_of_steps(d_.stepper, d_.dt, static_cast<int>(count)), levels_);
      steps -= count;
    }
  }

  State& state() override {
    levels_.back().copy_to(shown_);
    if (d_.scheme == Scheme::hamiltonian) rotate_gradient(d_.grid, shown_);
    return shown_;
  }

  std::vector<State> levels() override {
    std::vector<State> copies(levels_.size());
    for (std::size_t i = 0; i < copies.size(); ++i) levels_[i].copy_to(copies[i]);
    return copies;
  }

  void restore(std::int64_t /*step*/, std::vector<State> saved) override {
    levels_.clear();
    for (const State& values : saved) add_level(values);
  }

 private:
  void add_level(const State& values) {
    levels_.emplace_back(d_.grid, kernels_, strip_count(d_.grid), stages_per_pass(d_), values);
  }

  void run_pass(const Program& program, std::span<Level> levels) {
    Pass(d_, kernels_, program, levels, band_count(d_.grid, std::ssize(program.stages))).run();
    std::ranges::rotate(levels, levels.begin() + program.results[0]);
  }

  Discretisation d_;
  RowKernels kernels_;
  std::vector<Level> levels_;  ///< oldest first
  State shown_;
};

}  // namespace
}  // namespace tuned

std::unique_ptr<Integrator> tuned_integrator(const Discretisation& d, State initial) {
  return std::make_unique<tuned::PipelinedIntegrator>(d, std::move(initial));
}

}  // namespace reprove::wave2d
