// Splits a run into passes of a few steps, and each pass into blocks that threads take on their
// own. A node gets the same arithmetic wherever it lies, so the bits do not depend on either split.
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <atomic>
#include <numeric>

#include "reprove/solvers/large_vector.hpp"
#include "reprove/solvers/wave2d/integrator.hpp"
#include "reprove/solvers/wave2d/schemes.hpp"
#include "reprove/solvers/wave2d/tuned/pipeline.hpp"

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
Index widest_strip(const Grid& grid) { return grid.degree == 0 ? 512 : 256; }

Range part(Index cells, Index parts, Index k) {
  return {cells * k / parts, cells * (k + 1) / parts};
}

void run_pass(const Discretisation& d, const Program& program, Levels from, Levels to) {
  const Index cells = d.grid.cells;
  const auto halo = std::ssize(program.stages);
  const Index strips = (cells + widest_strip(d.grid) - 1) / widest_strip(d.grid);

  // Bands cost a halo too, so there are only as many as give each thread an equal share.
  const Index threads = tbb::this_task_arena::max_concurrency();
  const Index bands = std::clamp<Index>(cells / (8 * halo), 1, threads / std::gcd(threads, strips));
  std::vector<std::atomic_flag> is_taken(strips * bands);
  const auto run_from = [&](Index block) {
    if (is_taken[block].test_and_set()) return;
    // If the other threads are busy with other jobs, this one goes on into the band above.
    const auto more_rows = [&]() -> Index {
      block += strips;
      if (block >= strips * bands || is_taken[block].test_and_set()) return 0;
      const Range rows = part(cells, bands, block / strips);
      return rows.last - rows.first;
    };
    thread_local Pipeline pipeline;
    pipeline.run(d, program, part(cells, strips, block % strips),
                 part(cells, bands, block / strips), from, to, more_rows);
  };
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(Index{0}, strips * bands, run_from); });
}

/// For (36) it carries the central differences of u in the places of v and w. They follow
/// X_t = Dx p and Y_t = Dy p exactly, and shrink the stencil to that of the other schemes.
class PipelinedIntegrator final : public Integrator {
 public:
  PipelinedIntegrator(const Discretisation& d, State initial) : d_(d) {
    if (d.scheme == Scheme::hamiltonian) store_gradient(d.grid, initial);
    next_.push_back(large_vector(initial.size()));
    current_.push_back(std::move(initial));
  }

  void advance(std::int64_t steps) override {
    if (d_.stepper == Stepper::leapfrog && current_.size() == 1 && steps > 0) {
      run_pass(d_, program_of_steps(Stepper::ssprk3, d_.dt, 1), current_, next_);
      current_.push_back(std::move(next_[0]));
      next_.resize(2);
      for (State& level : next_) level = large_vector(current_[0].size());
      --steps;
    }
    while (steps > 0) {
      const std::int64_t count =
          std::min<std::int64_t>(steps, stages_per_pass(d_) / stages(d_.stepper));
      run_pass(d_, program_of_steps(d_.stepper, d_.dt, static_cast<int>(count)), current_, next_);
      current_.swap(next_);
      steps -= count;
    }
  }

  State& state() override {
    if (d_.scheme != Scheme::hamiltonian) return current_.back();
    next_[0] = current_.back();
    rotate_gradient(d_.grid, next_[0]);
    return next_[0];
  }

  std::vector<State> levels() override { return current_; }

  void restore(std::int64_t /*step*/, std::vector<State> saved) override {
    current_.resize(saved.size());
    next_.resize(saved.size());
    for (std::size_t i = 0; i < saved.size(); ++i) {
      for (State* level : {&current_[i], &next_[i]}) {
        if (level->empty()) *level = large_vector(saved[i].size());
      }
      std::ranges::copy(saved[i], current_[i].begin());  // onto the huge pages
    }
  }

 private:
  Discretisation d_;
  std::vector<State> current_;  ///< oldest level first
  std::vector<State> next_;
};

}  // namespace
}  // namespace tuned

std::unique_ptr<Integrator> tuned_integrator(const Discretisation& d, State initial) {
  return std::make_unique<tuned::PipelinedIntegrator>(d, std::move(initial));
}

}  // namespace reprove::wave2d
