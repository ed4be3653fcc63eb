#pragma once

#include <chrono>
#include <cstdio>
#include <map>
#include <mutex>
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

  /// Hears on any thread of each job that has been run. It may return lines of progress to show.
  using Listener = std::function<Strings(const Job&)>;

  explicit Runner(RunOptions options) : options_(std::move(options)) {}
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  void request(const std::vector<Job>& jobs);

  /// Runs what is still to do, longest first. A failed job does not stop the others. At the
  /// deadline, unfinished jobs are stopped and forgotten, and it returns false.
  bool run(Deadline deadline = Deadline::max(), const Listener& listener = {});

  // These three take the key of a requested job.

  /// In place of its estimated cost.
  void expect_seconds(const std::string& key, double seconds) {
    entries_.at(key).job.cost = seconds;
  }
  [[nodiscard]] double seconds_taken(const std::string& key) const {
    return entries_.at(key).outcome.seconds;
  }

  /// Frees its output, unless another job needs that. Any thread may call it.
  void release(const std::string& key);

  /// On the progress stream, outside run().
  void say(const Strings& lines) const;

  /// What run() would compute: the jobs that neither the cache nor a stored file holds.
  std::vector<Job> unfinished();
  Strings unfinished_keys();

  /// Of a requested job that was run elsewhere.
  void take_outcome(const Job& job, Outcome outcome);

  [[nodiscard]] bool is_requested(const Job& job) const { return entries_.contains(job.key()); }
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
    bool is_prerequisite = false;
    bool was_sought = false;
    bool was_started = false;
    bool is_released = false;
    std::mutex running;

    [[nodiscard]] bool has_outcome() const {
      return is_released || outcome.output || !outcome.failure.empty();
    }
    [[nodiscard]] bool has_failed() const {
      return !is_released && !outcome.is_as_expected() && !job.may_fail;
    }
  };

  /// Leaves in pending_ what must be computed, costliest first.
  void look_up();
  bool load(Entry& entry) const;
  void save(const Entry& entry) const;
  void forget_run(const Job& job) const;
  [[nodiscard]] double memory() const;
  void add_prerequisites();
  Outputs prerequisites_of(const Job& job, Deadline deadline, Progress& progress);
  void compute(Entry& entry, Deadline deadline, Progress& progress);
  [[nodiscard]] JobContext with_checkpoints(Entry& entry) const;

  RunOptions options_;
  std::map<std::string, Entry> entries_;
  std::vector<Entry*> pending_;
  JobCounts counts_;
  Strings warnings_;
};

}  // namespace reprove
