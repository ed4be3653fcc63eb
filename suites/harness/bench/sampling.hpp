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
  std::string only_row;  ///< see Pairing
  std::FILE* progress = nullptr;
};

using Programs = std::array<BenchmarkProgram, 2>;

Outcome time_in_pairs(const Programs& programs, const Names& names, const Sampling& sampling);
Outcome count_instructions(const Programs& programs, const Names& names, const Sampling& sampling);

}  // namespace reprove::bench
