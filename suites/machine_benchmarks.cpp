// What one core can do at best; see docs/performance.md. An update here is one operation, or one
// byte.
#include <algorithm>

#include "reprove/solvers/large_vector.hpp"
#include "reprove/solvers/simd/limits.hpp"
#include "reprove/suites/common/benchmarking.hpp"

namespace reprove {
namespace {

void add_operation(const char* name, simd::Operation operation) {
  constexpr std::ptrdiff_t count = 96'000;
  benchmark::RegisterBenchmark(name, [operation](benchmark::State& state) {
    while (state.KeepRunning()) benchmark::DoNotOptimize(simd::repeat(operation, count));
    count_updates(state, state.iterations() * count);
  })->UseRealTime();
}

void add_stream(std::size_t kibibytes) {
  const std::string name = fmt::format("machine/stream/KiB:{}", kibibytes);
  benchmark::RegisterBenchmark(name.c_str(), [bytes = kibibytes * 1024](benchmark::State& state) {
    constexpr std::size_t cache_line = 64;
    std::vector<double> storage = large_vector((bytes + cache_line) / sizeof(double));
    void* start = storage.data();
    std::size_t space = bytes + cache_line;
    const std::span values(static_cast<double*>(std::align(cache_line, bytes, start, space)),
                           bytes / sizeof(double));
    std::ranges::fill(values, 1.0);  // some processors skip writing zeros back over zeros
    while (state.KeepRunning()) simd::add_thirds(values);
    count_updates(state, state.iterations() * static_cast<std::int64_t>(bytes));
  })->UseRealTime();
}

bool add_all() {
  using enum simd::Operation;
  add_operation("machine/multiply-add", multiply_add);
  add_operation("machine/square-root", square_root);
  add_operation("machine/division", division);
  add_operation("machine/chained-multiply-add", chained_multiply_add);
  for (const std::size_t kibibytes : {300, 6'000}) add_stream(kibibytes);
  return true;
}

[[maybe_unused]] const bool added = add_all();

}  // namespace
}  // namespace reprove
