// Plain and tuned kernels side by side; see docs/performance.md.
#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <oneapi/tbb/task_arena.h>

#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/problems.hpp"

namespace reprove::wave1d {
namespace {

constexpr std::int64_t reference_cells = 61440;

void time_steps(benchmark::State& state, const Case& run, Kernel kernel, int threads) {
  const Discretisation d = discretise(run);
  // Tuned kernels work in passes of up to 192 steps; a plain step is long enough on its own.
  const std::int64_t steps = kernel == Kernel::tuned ? 192 : 1;
  tbb::task_arena(threads).execute([&] {
    const auto stepper = integrator(kernel, d, initial_state(d, run.problem));
    stepper->advance(1);  // the first step allocates
    while (state.KeepRunning()) stepper->advance(steps);
    benchmark::DoNotOptimize(stepper->state().data());
  });
  const std::int64_t updates = state.iterations() * steps * stages(d.stepper) * d.cells;
  state.SetItemsProcessed(updates);
  state.counters["per_update"] = {static_cast<double>(updates),
                                  benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
}

void add(const Case& run, Kernel kernel, int threads = 1) {
  const std::string label =
      fmt::format("wave1d/{}/{}{}/{}/cells:{}/threads:{}", name(run.scheme),
                  name(discretise(run).stepper), run.sequential_u ? "-sequential-u" : "",
                  kernel == Kernel::tuned ? "tuned" : "plain", run.cells, threads);
  benchmark::RegisterBenchmark(label.c_str(), time_steps, run, kernel, threads)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

bool add_all() {
  using enum Scheme;
  std::vector<Case> runs;
  for (const Scheme scheme :
       {vw_conservative, vw_dissipative, riemann_conservative, riemann_dissipative, hamiltonian}) {
    runs.push_back({.scheme = scheme});
  }
  runs.push_back({.scheme = vw_dissipative, .sequential_u = true});
  for (const Stepper stepper : {Stepper::ssprk2, Stepper::rk4, Stepper::leapfrog}) {
    runs.push_back({.stepper = stepper});
  }
  for (Case run : runs) {
    run.cells = reference_cells;
    add(run, Kernel::plain);
    add(run, Kernel::tuned);
    add(run, Kernel::tuned, 2);
    run.cells = 10 * reference_cells;
    add(run, Kernel::tuned);
  }
  return true;
}

[[maybe_unused]] const bool added = add_all();

}  // namespace
}  // namespace reprove::wave1d
