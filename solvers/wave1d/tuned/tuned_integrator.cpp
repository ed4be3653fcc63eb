// Splits a run into passes of many stages, and each pass into tiles that threads take on their own.
// A cell gets the same arithmetic wherever it lies, so the bits do not depend on either split.
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <thread>

#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/tuned/tile.hpp"

namespace reprove::wave1d {
namespace tuned {
namespace {

// Measured; see docs/performance.md.
constexpr Index tile_cells = 8192;
constexpr Index widest_halo_per_lane = 24;  // wider vectors make the copying count for more
constexpr Index stages_without_halo = 1024;
constexpr Index fewest_cells_worth_a_thread = 1024;

Index tile_count(Index cells, Index most_threads) {
  const Index threads = std::clamp<Index>(cells / fewest_cells_worth_a_thread, 1, most_threads);
  const Index tiles_per_thread = (cells + threads * tile_cells - 1) / (threads * tile_cells);
  return threads * tiles_per_thread;
}

/// Tiles that were cut for other threads only add halos while those are busy with other jobs. If
/// nobody helps with two passes, of which the first wakes any sleepers, we go on alone for a while.
class Helpers {
 public:
  [[nodiscard]] Index threads_to_plan_for() const {
    return unhelped_passes_ % 32 < 2 ? tbb::this_task_arena::max_concurrency() : 1;
  }

  template <class Action>
  void share(Index count, const Action& action) {
    ++unhelped_passes_;
    if (count == 1) return action(0);
    const auto owner = std::this_thread::get_id();
    // Isolated, so that a thread waiting for tiles does not start someone else's long job.
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(Index{0}, count, [&](Index k) {
        if (std::this_thread::get_id() != owner) unhelped_passes_ = 0;
        action(k);
      });
    });
  }

 private:
  std::atomic<std::int64_t> unhelped_passes_ = 0;
};

class TiledIntegrator final : public Integrator {
 public:
  TiledIntegrator(const Discretisation& d, State initial)
      : d_(d), next_(carried_registers(d.stepper), initial), current_(next_.size() - 1, initial) {
    current_.push_back(std::move(initial));
  }

  void advance(std::int64_t steps) override {
    const Index widest_halo = std::min(widest_halo_per_lane * vector_lanes(), d_.cells / 16);
    for (const std::int64_t end = step_ + steps; step_ < end;) {
      const Index tiles = tile_count(d_.cells, helpers_.threads_to_plan_for());
      const Index most_stages =
          needs_halo(tiles) ? widest_halo / stencil_radius(d_.scheme) : stages_without_halo;
      const auto count = std::clamp<std::int64_t>(most_stages / stages(d_.stepper), 1, end - step_);
      run_pass(stages_of_steps(d_, step_, count), tiles);
      current_.swap(next_);
      step_ += count;
    }
  }

  State& state() override {
    const bool staggered = d_.stepper == Stepper::verlet && step_ > 0;
    if (staggered) run_pass({verlet_half_kick(d_.dt)}, tile_count(d_.cells, 1));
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
  [[nodiscard]] bool needs_halo(Index tiles) const {
    return tiles > 1 || !Tile::closes(d_, vector_lanes());
  }

  void run_pass(const std::vector<Stage>& stages, Index tiles) {
    const Index halo = needs_halo(tiles) ? std::ssize(stages) * stencil_radius(d_.scheme) : 0;
    const Index lanes = vector_lanes();
    helpers_.share(tiles, [&](Index k) {
      thread_local Tile tile;
      tile.load(d_, current_, d_.cells * k / tiles, d_.cells * (k + 1) / tiles, halo, lanes);
      run_stages(stages, tile);
      tile.store(next_);
    });
  }

  Discretisation d_;
  std::vector<State> next_;
  std::vector<State> current_;
  std::int64_t step_ = 0;
  Helpers helpers_;
};

}  // namespace
}  // namespace tuned

std::unique_ptr<Integrator> tuned_integrator(const Discretisation& d, State initial) {
  return std::make_unique<tuned::TiledIntegrator>(d, std::move(initial));
}

}  // namespace reprove::wave1d
