// Splits a run into passes of many stages, and each pass into tiles that threads take on their own.
// A cell gets the same arithmetic wherever it lies, so the bits do not depend on either split.
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/tuned/tile.hpp"

namespace reprove::wave1d {
namespace tuned {
namespace {

// Measured; see docs/performance.md.
constexpr Index tile_cells = 6144;
constexpr Index widest_halo_per_lane = 24;  // wider vectors make the copying count for more
constexpr Index fewest_cells_worth_a_thread = 1024;

Index tile_count(Index cells) {
  const Index threads = std::clamp<Index>(cells / fewest_cells_worth_a_thread, 1,
                                          tbb::this_task_arena::max_concurrency());
  const Index tiles_per_thread = (cells + threads * tile_cells - 1) / (threads * tile_cells);
  return threads * tiles_per_thread;
}

class TiledIntegrator final : public Integrator {
 public:
  TiledIntegrator(const Discretisation& d, State initial)
      : d_(d), next_(carried_registers(d.stepper), initial), current_(next_.size() - 1, initial) {
    current_.push_back(std::move(initial));
  }

  void advance(std::int64_t steps) override {
    const Index halo = std::min(widest_halo_per_lane * vector_lanes(), d_.cells / 16);
    const std::int64_t steps_per_pass =
        std::max<Index>(1, halo / (stages(d_.stepper) * stencil_radius(d_.scheme)));
    for (const std::int64_t end = step_ + steps; step_ < end;) {
      const std::int64_t count = std::min(steps_per_pass, end - step_);
      run_pass(stages_of_steps(d_, step_, count));
      current_.swap(next_);
      step_ += count;
    }
  }

  State& state() override {
    const bool staggered = d_.stepper == Stepper::verlet && step_ > 0;
    if (staggered) run_pass({verlet_half_kick(d_.dt)});
    State& y = staggered ? next_[0] : current_[solution_register(d_.stepper, step_)];
    fill_ghost_cells(d_, y);
    return y;
  }

  std::vector<State> levels() override { return current_; }

  void restore(std::int64_t step, std::vector<State> saved) override {
    for (std::size_t i = 0; i < current_.size(); ++i) current_[i] = std::move(saved.at(i));
    step_ = step;
  }

 private:
  void run_pass(const std::vector<Stage>& stages) {
    const Index tiles = tile_count(d_.cells);
    const Index halo = std::ssize(stages) * stencil_radius(d_.scheme);
    const Index lanes = vector_lanes();
    const auto run_tile = [&](Index k) {
      thread_local Tile tile;
      tile.load(d_, current_, d_.cells * k / tiles, d_.cells * (k + 1) / tiles, halo, lanes);
      run_stages(stages, tile);
      tile.store(next_);
    };
    if (tiles == 1) return run_tile(0);
    // Isolated, so that a thread waiting for tiles does not start someone else's long job.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(Index{0}, tiles, run_tile); });
  }

  Discretisation d_;
  std::vector<State> next_;
  std::vector<State> current_;
  std::int64_t step_ = 0;
};

}  // namespace
}  // namespace tuned

std::unique_ptr<Integrator> tuned_integrator(const Discretisation& d, State initial) {
  return std::make_unique<tuned::TiledIntegrator>(d, std::move(initial));
}

}  // namespace reprove::wave1d
