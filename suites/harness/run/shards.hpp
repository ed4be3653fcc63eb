// One check on several machines: each runs a share of the jobs, and one judges all their outcomes.
#pragma once

#include "reprove/harness/run/runner.hpp"

namespace reprove {

struct Shard {
  int index = 1;  ///< from 1
  int count = 1;
};

inline constexpr int most_shards = 10'000;

/// Runs the shard's share of the jobs, and writes their outcomes to a folder in `out`, which it
/// returns. Throws Error if that cannot be written.
Path run_shard(const std::vector<Job>& jobs, Shard shard, const Path& out, Runner& runner);

/// Gives the runner every job's outcome, from the shards in or below these folders. Throws Error if
/// one is missing, damaged or made for another check; nothing is computed in its place.
void merge_shards(const std::vector<Job>& jobs, const std::vector<Path>& folders, Runner& runner);

}  // namespace reprove
