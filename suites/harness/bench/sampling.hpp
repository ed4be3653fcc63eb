// Two programs, timed side by side.
#pragma once

#include <cstdio>

#include "reprove/harness/bench/gate.hpp"
#include "reprove/harness/bench/program.hpp"

namespace reprove::bench {

struct Sampling {
  Thresholds thresholds;
  std::optional<double> min_time;  ///< of each of three repetitions, in place of our own choice
  std::size_t most_pairs = 80;
  std::string only_row;              ///< see Pairing
  bool counts_instructions = false;  ///< in place of time
  std::FILE* progress = nullptr;
};

using Programs = std::array<BenchmarkProgram, 2>;

Outcome sample_in_pairs(const Names& names, const Measure& sample, const Sampling& sampling);
Outcome compare_programs(const Programs& programs, const Names& names, const Sampling& sampling);

}  // namespace reprove::bench
