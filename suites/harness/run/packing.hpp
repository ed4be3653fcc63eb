// Sharing out jobs by their costs.
#pragma once

#include "reprove/harness/run/job.hpp"

namespace reprove {

/// Shard `index` of `count`, counted from 1. The costliest job goes first, each to the shard with
/// the least so far. The result depends only on the set of jobs, so every machine finds the same.
std::vector<Job> shard_of(std::vector<Job> jobs, int index, int count);

/// Jobs that one allocation on a cluster runs one after another.
struct Task {
  std::vector<Job> jobs;
  int cores = 1;  ///< for each rank
  int ranks = 1;
  double seconds = 0;  ///< to ask for, with a margin
  double memory = 0;   ///< likewise, in bytes
};

/// Jobs on one core are packed until a task has `pack_seconds` of work. Those that must take turns
/// share a task. No task asks for more than `most_cores`.
std::vector<Task> packed(const std::vector<Job>& jobs, double pack_seconds, int most_cores);

}  // namespace reprove
