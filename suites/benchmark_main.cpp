#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstdlib>
#include <exception>

#include "reprove/harness/base/provenance.hpp"
#include "reprove/solvers/kernel.hpp"

int main(int argc, char** argv) try {
  if (const char* target = std::getenv("REPROVE_SIMD")) reprove::use_simd_target(target);
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;

  // Google Benchmark records none of these.
  const reprove::Provenance build = reprove::this_build();
  benchmark::AddCustomContext("commit", build.short_commit());
  benchmark::AddCustomContext("compiler", build.compiler);
  benchmark::AddCustomContext("flags", build.flags);
  benchmark::AddCustomContext("cpu", build.cpu);
  benchmark::AddCustomContext("simd", reprove::simd_target());
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 2;
} catch (const std::exception& error) {
  std::fprintf(stderr, "reprove-benchmarks: %s\n", error.what());
  return 2;
}
