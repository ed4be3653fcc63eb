#pragma once

#include <chrono>
#include <cstdio>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/jobs/job.hpp"

namespace reprove {

struct RunOptions {
  int threads = 0;            ///< jobs at once; 0 for one on each core
  std::optional<Path> cache;  ///< none: read no cache and write none
  std::FILE* progress = nullptr;
  bool announce_cost = false;  ///< on the progress stream, before the work starts
};

struct JobCounts {
  std::size_t computed = 0;
  std::size_t cached = 0;
  std::size_t stored = 0;
  std::size_t failed = 0;
};

/// Runs jobs, each once however often it is asked for, and keeps what they gave.
class Runner {
 public:
  using Deadline = std::chrono::steady_clock::time_point;

  explicit Runner(RunOptions options) : options_(std::move(options)) {}

  void request(const std::vector<Job>& jobs);

  /// Runs what has been requested since the last call, longest first. A failed job does not stop
  /// the others. At the deadline, unfinished jobs are stopped and forgotten, and it returns false.
  bool run(Deadline deadline = Deadline::max());

  /// Throws Error with the cause if one of the jobs failed.
  [[nodiscard]] Outputs outputs(const std::vector<Job>& jobs) const;

  template <class Value>
  [[nodiscard]] Value evaluate(const Recipe<Value>& recipe) const {
    return recipe.derive(outputs(recipe.jobs));
  }

  [[nodiscard]] std::vector<Job> jobs_with_stored_solutions() const;
  [[nodiscard]] const JobCounts& counts() const { return counts_; }
  [[nodiscard]] const Strings& warnings() const { return warnings_; }
  [[nodiscard]] int threads() const;

 private:
  struct Entry {
    Job job;
    std::shared_ptr<const Output> output;
    std::string failure;
    std::string cache_failure;
  };

  void compute(const std::vector<Entry*>& entries, Deadline deadline);

  void announce(const std::vector<Entry*>& entries, double total_cost) const;

  RunOptions options_;
  std::map<std::string, Entry> entries_;
  std::vector<Entry*> pending_;
  JobCounts counts_;
  Strings warnings_;
};

}  // namespace reprove
