// For the tests: what Google Benchmark allows, and a careless reader of its results would miss. The
// times are set by hand, and an argument scales two of them.
#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstdlib>
#include <random>

namespace {

void report(benchmark::State& state, double microseconds) {
  while (state.KeepRunning()) state.SetIterationTime(1e-6 * microseconds);
}

double cost = 1;

void steady(benchmark::State& state) { report(state, 100); }
void scaled(benchmark::State& state) { report(state, cost); }

void summed(benchmark::State& state) {
  report(state, cost);
  state.counters["misses"] = cost;
}

}  // namespace

BENCHMARK(steady)->Name("twin")->Iterations(3)->UseManualTime();
BENCHMARK(scaled)->Name("twin")->Iterations(3)->UseManualTime();
BENCHMARK(summed)->Iterations(3)->Repetitions(5)->ReportAggregatesOnly()->UseManualTime();
BENCHMARK(steady)->Iterations(3)->UseManualTime()->Threads(2);

int main(int argc, char** argv) {
  std::printf("seed %u\n", std::random_device()());
  benchmark::Initialize(&argc, argv);
  if (argc > 1) cost = std::atof(argv[1]);
  benchmark::RunSpecifiedBenchmarks();
}
