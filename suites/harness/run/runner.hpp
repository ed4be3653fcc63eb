#pragma once

#include <chrono>
#include <cstdio>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/run/job.hpp"

namespace reprove {

class Progress;

struct RunOptions {
  int threads = 0;            ///< jobs at once; 0 for one on each core
  std::optional<Path> cache;  ///< none: read no cache and write none, checkpoints included
  std::FILE* progress = nullptr;
  bool announce_cost = false;  ///< on the progress stream, before the work starts
  double memory = 0;           ///< bytes for the jobs that run at once; 0 for what is free
  double checkpoint_seconds = 30;
  bool resumes = false;  ///< takes the runs that an interrupted check has left, cacheable or not
  bool is_part = false;  ///< of a check, or only a look at one, so it clears none of those away
  bool one_at_a_time = false;         ///< the threads then all serve that job
  std::optional<Path> shared_folder;  ///< see JobContext

  /// Called on any thread for each job, cached or computed. What it throws ends the run.
  std::function<void(const Job&, const Outcome&)> on_finish;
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
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  void request(const std::vector<Job>& jobs);

  /// Runs what is still to do, longest first. A failed job does not stop the others. At the
  /// deadline, unfinished jobs are stopped and forgotten, and it returns false.
  bool run(Deadline deadline = Deadline::max());

  /// What run() would compute: the jobs that neither the cache nor a stored file holds.
  std::vector<Job> unfinished();

  /// Of a requested job that was run elsewhere.
  void take_outcome(const Job& job, Outcome outcome);

  [[nodiscard]] const Outcome& outcome(const Job& job) const {
    return entries_.at(job.key()).outcome;
  }

  /// Each different cause for which some of these jobs were refused.
  [[nodiscard]] Strings refusals(const std::vector<Job>& jobs) const;

  /// Throws JobFailure if one of the jobs failed.
  [[nodiscard]] Outputs outputs(const std::vector<Job>& jobs) const;

  template <class Value>
  [[nodiscard]] Value evaluate(const Recipe<Value>& recipe) const {
    return recipe.derive(outputs(recipe.jobs));
  }

  /// "3 jobs to compute: roughly ..."
  [[nodiscard]] std::string estimate(const std::vector<Job>& jobs) const;

  [[nodiscard]] std::vector<Job> jobs_with_stored_solutions() const;
  [[nodiscard]] const JobCounts& counts() const { return counts_; }
  [[nodiscard]] const Strings& warnings() const { return warnings_; }
  [[nodiscard]] int threads() const;

 private:
  struct Entry {
    Job job;
    Outcome outcome;
    std::string cache_failure;
    bool was_cached = false;  ///< by another process, while it waited its turn

    [[nodiscard]] bool has_outcome() const { return outcome.output || !outcome.failure.empty(); }
  };

  /// Leaves in pending_ what must be computed, costliest first.
  void look_up();
  bool load(Entry& entry) const;
  void save(const Entry& entry) const;
  void forget_run(const Job& job) const;
  [[nodiscard]] double memory() const;
  void compute(Entry& entry, Deadline deadline, Progress& progress) const;
  [[nodiscard]] JobContext with_checkpoints(Entry& entry) const;

  RunOptions options_;
  std::map<std::string, Entry> entries_;
  std::vector<Entry*> pending_;
  JobCounts counts_;
  Strings warnings_;
};

}  // namespace reprove
