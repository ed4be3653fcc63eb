// A small Google Benchmark program for trying `reprove bench`. WORK scales the stencil's cost, in
// percent; the others stay as they are.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <random>
#include <vector>

#ifndef WORK
#define WORK 100
#endif

namespace {

// Volatile, so that builds with any WORK have the same machine code.
const volatile int sweeps = WORK;

void stencil(benchmark::State& state) {
  std::vector<double> u(1000, 1);
  std::vector<double> next = u;
  while (state.KeepRunning()) {
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (std::size_t i = 1; i + 1 < u.size(); ++i) next[i] = (u[i - 1] + 2 * u[i] + u[i + 1]) / 4;
      u.swap(next);
      benchmark::DoNotOptimize(u.data());
    }
  }
}

void sort(benchmark::State& state) {
  std::vector<unsigned> values(10'000);
  while (state.KeepRunning()) {
    std::generate(values.begin(), values.end(), std::minstd_rand(1));
    std::sort(values.begin(), values.end());
    benchmark::DoNotOptimize(values.data());
  }
}

// Bound by memory, and with a set-up that each repetition pays for.
void triad(benchmark::State& state) {
  std::vector<double> a(1 << 19);
  const std::vector<double> b(a.size(), 1);
  while (state.KeepRunning()) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = b[i] + 0.5 * a[i];
    benchmark::DoNotOptimize(a.data());
  }
}

}  // namespace

BENCHMARK(stencil);
BENCHMARK(sort);
BENCHMARK(triad);
BENCHMARK_MAIN();
