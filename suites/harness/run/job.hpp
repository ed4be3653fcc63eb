#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"

namespace reprove {

/// What a job computed.
struct Output {
  std::map<std::string, std::vector<double>> arrays;  ///< a single value is an array of one
  std::map<std::string, std::string> texts;
  std::shared_ptr<const ScratchFolder> files;  ///< that may be too large to hold; may be null

  bool may_be_cached = true;

  /// These throw Error if there is no such entry.
  [[nodiscard]] const std::vector<double>& array(const std::string& name) const;
  [[nodiscard]] double value(const std::string& name) const { return array(name).at(0); }

  bool operator==(const Output&) const = default;
};

/// Why a job gave nothing.
enum class Cause {
  fault,     ///< of its own
  killed,    ///< from outside, which says nothing about the job
  refused,   ///< by a cluster, or by a limit of ours on its output; it could not be checked
  declared,  ///< it blew up, and its suite says that it does
  skipped    ///< it cannot run here, by its suite's own conditions
};

class JobFailure : public Error {
 public:
  JobFailure(Cause why, const std::string& message) : Error("{}", message), cause(why) {}

  Cause cause;
};

Cause cause_of(const std::exception& error);

/// What a job gave, or why it gave nothing.
struct Outcome {
  std::shared_ptr<const Output> output;
  std::string failure;  ///< without the job's name
  Cause cause = Cause::fault;
  double seconds = 0;  ///< that it ran; 0 if it came from the cache

  [[nodiscard]] bool is_as_expected() const {
    return output || cause == Cause::declared || cause == Cause::skipped;
  }
};

/// The outputs of some jobs, in their order.
using Outputs = std::vector<std::shared_ptr<const Output>>;

/// What a running job can ask of its runner.
struct JobContext {
  std::function<void(double)> report_progress;  ///< takes the fraction done; may throw
  std::function<bool(const Output&)> is_valid;  ///< by the job's validations; may be empty
  std::optional<Path> shared_folder;            ///< on a cluster, one that every node sees
  Outputs prerequisites;

  // For a job that can stop and go on. They are empty if nothing is kept.
  std::function<std::optional<Output>()> load_checkpoint;
  std::function<bool()> checkpoint_is_due;
  std::function<void(const Output&)> save_checkpoint;
};

/// One array of a costly job's output, kept in a CSV file so that a quick check need not compute
/// it.
struct StoredSolution {
  Path file;
  std::string array;
  double tolerance = 0;  ///< absolute, between the file and a recomputation
  bool read_instead = false;
};

/// A pure function of what `name` and `code` describe.
struct Job {
  std::string name;  ///< every parameter, in words
  std::string code;  ///< everything else that could change the output: source, flags, SIMD target
  double cost = 1;   ///< roughly the seconds on one core
  std::function<Output(const JobContext&)> run;  ///< throws if it fails
  std::optional<StoredSolution> stored;
  bool cacheable = true;  ///< else only an interrupted check keeps it, to be resumed on request
  Strings departures;     ///< from its paper's text that bear on it, whichever the reading
  double memory = 0;      ///< roughly, in bytes; 0 if it is small or unknown

  /// If one of these throws Error for a cached output, the job is run again. A program's output is
  /// thus kept while a wrong pattern is mended, but one without its value is never relied on.
  std::vector<std::function<void(const Output&)>> validations;

  int cores = 1;                ///< that are worth giving it, or each of its ranks
  int ranks = 1;                ///< MPI processes
  bool runs_alone = false;      ///< because it is timed
  bool cost_is_seconds = true;  ///< else it only ranks the jobs of a table
  double time_limit = 0;        ///< seconds to allow a user's program; 0 for our own jobs
  std::string turn;             ///< jobs with the same one must not run at once
  Strings commands;             ///< that a user's job runs, for people
  std::string shell_line;       ///< runs them by hand; empty if only reprove can set them up
  std::string folder;           ///< that it runs in
  std::string surroundings;     ///< what else bears on it here, and may differ on another machine

  /// The files that it may read, beyond those that `code` covers. May be empty.
  std::function<std::set<Path>()> reads;
  /// And further ones, in lists that many jobs may share.
  std::vector<std::shared_ptr<const std::vector<Path>>> may_import;

  std::vector<Job> prerequisites;  ///< it gets their outputs, so whoever runs it runs them too
  bool may_fail = false;           ///< its test is expected to

  /// The same in every checkout of a suite file: its folder counts from the working directory.
  [[nodiscard]] std::string identity() const;

  /// Jobs with one key are run once, and share a cache entry.
  [[nodiscard]] std::string key() const;

  [[nodiscard]] bool is_read_from_file() const { return stored && stored->read_instead; }

  /// Takes over what another request for the same job adds.
  void merge(const Job& repeat);
};

/// Each job once, with the validations of its repeats, and without those that are read from files.
std::vector<Job> distinct(const std::vector<Job>& jobs);

double total_cost(const std::vector<Job>& jobs);

/// Jobs, and the cheap step from their outputs to a value.
template <class Value>
struct Recipe {
  std::vector<Job> jobs;
  std::function<Value(const Outputs&)> derive;
};

/// One recipe for the values of several.
template <class Value>
Recipe<std::vector<Value>> gather(std::vector<Recipe<Value>> parts) {
  Recipe<std::vector<Value>> whole;
  for (const auto& part : parts)
    whole.jobs.insert(whole.jobs.end(), part.jobs.begin(), part.jobs.end());
  whole.derive = [parts = std::move(parts)](const Outputs& outputs) {
    std::vector<Value> values;
    auto next = outputs.begin();
    for (const auto& part : parts) {
      values.push_back(part.derive(Outputs(next, next + std::ssize(part.jobs))));
      next += std::ssize(part.jobs);
    }
    return values;
  };
  return whole;
}

/// A recipe whose copies share their work: the value is derived once, however many ask.
template <class Value>
Recipe<Value> derived_once(Recipe<Value> recipe) {
  const auto state = std::make_shared<std::pair<decltype(recipe.derive), std::optional<Value>>>(
      std::move(recipe.derive), std::nullopt);
  return {std::move(recipe.jobs), [state](const Outputs& outputs) {
            auto& [derive, value] = *state;
            if (!value) value = derive(outputs);
            return *value;
          }};
}

/// A recipe for a function of another's value.
template <class Value, class Function>
auto then(Recipe<Value> recipe, Function function) {
  return Recipe<decltype(function(std::declval<Value>()))>{
      std::move(recipe.jobs), [derive = std::move(recipe.derive), function = std::move(function)](
                                  const Outputs& outputs) { return function(derive(outputs)); }};
}

}  // namespace reprove
