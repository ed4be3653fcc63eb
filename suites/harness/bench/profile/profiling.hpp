// Profiles both sides of a slowdown.
#pragma once

#include "reprove/harness/bench/sampling.hpp"

namespace reprove::bench {

enum class Profiler { perf, callgrind };
inline constexpr std::array<std::string_view, 2> profiler_names{"perf", "callgrind"};

/// The one that is asked for, or else perf where it can be used. Throws Error if none can.
Profiler usable_profiler(std::optional<Profiler> asked);

/// Gives a Blame to each time or count that is slower. A profile that fails becomes its doubt.
void explain_slowdowns(const Programs& programs, Profiler profiler, std::FILE* progress,
                       Outcome& outcome);

}  // namespace reprove::bench
