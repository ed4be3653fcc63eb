// Samples of the processor's time, by Linux's perf. They need no hardware counters.
#pragma once

#include "reprove/harness/bench/profile/profile.hpp"
#include "reprove/harness/bench/program.hpp"

namespace reprove::bench {

/// Why perf cannot be used here; empty if it can.
std::string obstacle_to_perf();

/// The seconds of one run of a command, or of one iteration of a benchmark. `busy` is roughly that
/// total, and sets the rate of the samples. Throws Error.
Profile sampled_profile(const BenchmarkProgram& program, const std::string& name, double busy);

/// From what `perf script` prints, the samples of the last `window` seconds.
Profile parse_perf_script(std::string_view text, double window);

}  // namespace reprove::bench
