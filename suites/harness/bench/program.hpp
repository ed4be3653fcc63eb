#pragma once

#include <functional>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/bench/timings.hpp"

namespace reprove::bench {

/// A Google Benchmark program. Every function throws Error if it fails.
struct BenchmarkProgram {
  Path file;
  Path folder;         ///< where it runs; empty for our own folder
  Strings arguments;   ///< of its own
  std::string filter;  ///< Google Benchmark's; empty for all
  Clock clock = Clock::real;
  double time_limit = 3600;  ///< seconds for each start of the program

  [[nodiscard]] Strings names() const;

  /// Every benchmark, with the repetitions of different ones shuffled together.
  [[nodiscard]] Timings run(int repetitions, double min_time) const;

  /// The best of three short repetitions of one benchmark, in a process of its own.
  [[nodiscard]] double seconds(const std::string& name, double min_time) const;

  /// Those of one iteration, counted by callgrind inside the benchmark's loop.
  [[nodiscard]] double instructions(const std::string& name) const;
};

}  // namespace reprove::bench
