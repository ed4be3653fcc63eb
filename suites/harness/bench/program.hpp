#pragma once

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/bench/timings.hpp"

namespace reprove::bench {

/// What is timed: a Google Benchmark program, or else shell commands, each of which is a benchmark.
/// Every function throws Error if it fails.
struct BenchmarkProgram {
  Path file;  ///< with commands, what {program} in them stands for
  Strings commands;
  Path folder;         ///< where it runs; empty for our own folder
  Strings arguments;   ///< of its own
  std::string filter;  ///< Google Benchmark's; empty for all
  Clock clock = Clock::real;
  double time_limit = 3600;  ///< seconds for each start of the program

  [[nodiscard]] Strings names() const;

  /// Every benchmark, with the repetitions of different ones mixed.
  [[nodiscard]] Timings run(int repetitions, double min_time) const;

  /// One benchmark in a process of its own: a command once, or the best of some repetitions.
  [[nodiscard]] Timing sample(const std::string& name, int repetitions, double min_time) const;

  /// One benchmark once, started by a tool: ours go after the arguments of its command.
  [[nodiscard]] Timing run_under(const Command& tool, const std::string& name,
                                 double min_time) const;
};

/// A pattern for Google Benchmark that matches only that name.
std::string filter_for(std::string_view name);

}  // namespace reprove::bench
