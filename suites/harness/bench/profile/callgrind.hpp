// Counts of instructions, by valgrind's callgrind. Each is of one run of a command with all the
// processes that it starts, or of one iteration within a benchmark's loop.
#pragma once

#include "reprove/harness/bench/profile/profile.hpp"
#include "reprove/harness/bench/program.hpp"

namespace reprove::bench {

/// Why callgrind cannot be used here; empty if it can.
std::string obstacle_to_callgrind();

// These throw Error.

/// Its `seconds` are the instructions.
Timing instructions_of(const BenchmarkProgram& program, const std::string& name);
Profile counted_profile(const BenchmarkProgram& program, const std::string& name);

}  // namespace reprove::bench
