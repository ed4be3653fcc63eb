#pragma once

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <oneapi/tbb/task_arena.h>

#include <functional>
#include <string>

#include "reprove/solvers/marching.hpp"

namespace reprove {

struct SteppingBenchmark {
  std::string method;
  Kernel kernel = Kernel::tuned;
  std::int64_t cells = 0;
  int threads = 1;
  std::int64_t steps = 1;  ///< in one iteration: a whole pass of a tuned kernel
  std::int64_t updates_per_step = 0;
  std::function<std::unique_ptr<Integrator>()> start;
};

inline void count_updates(benchmark::State& state, std::int64_t updates) {
  state.SetItemsProcessed(updates);
  state.counters["per_update"] = {static_cast<double>(updates),
                                  benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
}

/// Times the stepping alone. An update is one right-hand side at one node.
inline void add_benchmark(const SteppingBenchmark& b) {
  const auto time_steps = [b](benchmark::State& state) {
    tbb::task_arena(b.threads).execute([&] {
      const auto stepper = b.start();
      stepper->advance(2);  // the first steps allocate
      while (state.KeepRunning()) stepper->advance(b.steps);
      benchmark::DoNotOptimize(stepper->state().data());
    });
    count_updates(state, state.iterations() * b.steps * b.updates_per_step);
  };
  const std::string name =
      fmt::format("{}/{}/cells:{}/threads:{}", b.method,
                  b.kernel == Kernel::tuned ? "tuned" : "plain", b.cells, b.threads);
  benchmark::RegisterBenchmark(name.c_str(), time_steps)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

/// Times step() of the run that start(kernel) gives, with each kernel. An update is a whole step of
/// one cell. The run starts afresh every few steps, so that the work does not depend on how long it
/// is timed.
template <class Start>
void add_step_benchmarks(const std::string& method, std::int64_t cells, const Start& start) {
  constexpr int steps = 20;
  for (const Kernel kernel : {Kernel::tuned, Kernel::plain}) {
    const auto time_steps = [=](benchmark::State& state) {
      while (state.KeepRunningBatch(steps)) {
        state.PauseTiming();
        auto run = start(kernel);
        run.step();  // the first step allocates
        state.ResumeTiming();
        for (int n = 0; n < steps; ++n) run.step();
      }
      count_updates(state, state.iterations() * cells);
    };
    const std::string name =
        fmt::format("{}{}/cells:{}", method, kernel == Kernel::plain ? "/plain" : "", cells);
    benchmark::RegisterBenchmark(name.c_str(), time_steps)
        ->UseRealTime()
        ->Unit(benchmark::kMillisecond);
  }
}

}  // namespace reprove
