#include "reprove/harness/run/runner.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/memory.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/run/cache.hpp"
#include "reprove/harness/run/progress.hpp"
#include "reprove/harness/run/stored.hpp"

namespace reprove {
namespace {

void require_finite(const Output& output) {
  for (const auto& [name, array] : output.arrays) {
    for (const double value : array) {
      if (!std::isfinite(value)) throw Error("'{}' came out as {}", name, value);
    }
  }
}

bool is_valid(const Job& job, const Output& output) {
  try {
    for (const auto& validate : job.validations) validate(output);
  } catch (const Error&) {
    return false;
  }
  return true;
}

// Too large to copy into someone's home, on the chance that the check will be interrupted.
bool is_large(const Output& output) {
  std::size_t size = 0;
  for (const std::string& name :
       output.files ? files_below(output.files->path()) : std::set<std::string>())
    size += file_size(*output.files / name);
  return size > max_file_size;
}

struct OutOfTime {};

}  // namespace

int Runner::threads() const { return options_.threads > 0 ? options_.threads : core_count(); }

double Runner::memory() const { return options_.memory > 0 ? options_.memory : available_memory(); }

void Runner::request(const std::vector<Job>& jobs) {
  for (const Job& job : jobs) {
    const auto [place, is_new] = entries_.try_emplace(job.key());
    Entry& entry = place->second;
    if (is_new) {
      entry.job = job;
      pending_.push_back(&entry);
      continue;
    }
    entry.job.merge(job);
  }
}

// A run that cannot be cached is kept as its own last checkpoint, until the check is over.
void Runner::save(const Entry& entry) const {
  const Job& job = entry.job;
  if (!options_.cache || !entry.outcome.output->may_be_cached) return;
  if (!job.cacheable && is_large(*entry.outcome.output)) return;
  const Cache checkpoints(*options_.cache, Cache::Shelf::checkpoints);
  (job.cacheable ? Cache(*options_.cache) : checkpoints)
      .save(job.key(), *entry.outcome.output, job.name);
  if (job.cacheable) checkpoints.remove(job.key());
}

void Runner::forget_run(const Job& job) const {
  if (options_.cache && !job.cacheable && !options_.is_part)
    Cache(*options_.cache, Cache::Shelf::checkpoints).remove(job.key());
}

Runner::~Runner() {
  for (const auto& [key, entry] : entries_) forget_run(entry.job);
}

bool Runner::load(Entry& entry) const {
  const bool is_cached = entry.job.cacheable;
  if (!is_cached && !options_.resumes) forget_run(entry.job);
  if (!options_.cache || !(is_cached || options_.resumes)) return false;
  std::optional<Output> output =
      (is_cached ? Cache(*options_.cache) : Cache(*options_.cache, Cache::Shelf::checkpoints))
          .load(entry.job.key());
  if (!output || !is_valid(entry.job, *output)) return false;
  entry.outcome.output = std::make_shared<const Output>(std::move(*output));
  return true;
}

void Runner::look_up() {
  std::erase_if(pending_, [&](Entry* entry) {
    const Job& job = entry->job;
    if (entry->has_outcome()) return true;
    if (job.is_read_from_file()) {
      try {
        entry->outcome.output = std::make_shared<const Output>(
            Output{.arrays = {{job.stored->array, read_stored_solution(job)}}});
        ++counts_.stored;
      } catch (const Error& error) {
        entry->outcome.failure = error.what();
        ++counts_.failed;
      }
    } else if (!std::exchange(entry->was_sought, true) && load(*entry)) {
      ++counts_.cached;
      if (options_.on_finish) options_.on_finish(job, entry->outcome);
    }
    return entry->has_outcome();
  });
  std::ranges::stable_sort(pending_, std::greater(), [](const Entry* e) { return e->job.cost; });
}

std::vector<Job> Runner::unfinished() {
  look_up();
  std::vector<Job> jobs;
  for (const Entry* entry : pending_) jobs.push_back(entry->job);
  return jobs;
}

Strings Runner::unfinished_keys() {
  look_up();
  Strings keys;
  for (const Entry* entry : pending_) keys.push_back(entry->job.key());
  return keys;
}

void Runner::take_outcome(const Job& job, Outcome outcome) {
  Entry& entry = entries_.at(job.key());
  entry.outcome = std::move(outcome);
  ++(entry.has_failed() ? counts_.failed : counts_.computed);
}

void Runner::say(const Strings& lines) const {
  if (options_.progress != nullptr && !lines.empty())
    fmt::print(options_.progress, "{}\n", join(lines, "\n"));
}

void Runner::release(const std::string& key) {
  Entry& entry = entries_.at(key);
  if (entry.is_prerequisite || !entry.outcome.output) return;
  entry.is_released = true;
  entry.outcome.output.reset();
}

// They go first, so that few threads have to wait for them.
void Runner::add_prerequisites() {
  for (std::size_t i = 0; i < pending_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    for (const Job& job : pending_[i]->job.prerequisites) {
      request({job});
      entries_.at(job.key()).is_prerequisite = true;
    }
  }
  std::ranges::stable_partition(pending_, &Entry::is_prerequisite);
}

bool Runner::run(Deadline deadline, const Listener& listener) {
  look_up();
  add_prerequisites();
  if (pending_.empty()) return true;
  if (options_.announce_cost) fmt::print(options_.progress, "{}\n", estimate(unfinished()));
  const std::vector<Entry*> entries = std::exchange(pending_, {});

  // Our own jobs share the threads. A user's program has its cores to itself.
  Budget budget{.limit = 1 + 1e-9};
  const double room = memory();
  double cost = 0;
  for (const Entry* entry : entries) {
    const Job& job = entry->job;
    cost += job.cost;
    const double cores =
        job.folder.empty() ? 0 : static_cast<double>(job.cores) * job.ranks / threads();
    budget.needs.push_back(
        options_.one_at_a_time || job.runs_alone ? 1 : std::max(job.memory / room, cores));
    if (job.memory > room && warnings_.empty())
      warnings_.push_back(
          fmt::format("{} may need {:.3g} GB, and there are {:.3g} GB; it was run alone",
                      one_line(job.name), job.memory / 1e9, room / 1e9));
  }
  {
    Progress progress(options_.progress, entries.size(), cost);
    in_parallel(
        entries.size(), threads(),
        [&](std::size_t i) {
          compute(*entries[i], deadline, progress);
          if (!entries[i]->has_outcome()) return;
          if (options_.on_finish) options_.on_finish(entries[i]->job, entries[i]->outcome);
          for (const std::string& line : listener ? listener(entries[i]->job) : Strings{})
            progress.say(line);
        },
        budget);
  }

  bool finished = true;
  bool has_warned = false;
  for (const Entry* entry : entries) {
    if (!entry->has_outcome()) {
      finished = false;
      entries_.erase(entry->job.key());
      continue;
    }
    ++(entry->was_cached     ? counts_.cached
       : entry->has_failed() ? counts_.failed
                             : counts_.computed);
    if (!entry->cache_failure.empty() && !std::exchange(has_warned, true))
      warnings_.push_back("results were not cached: " + entry->cache_failure);
  }
  return finished;
}

std::string Runner::estimate(const std::vector<Job>& jobs) const {
  std::vector<double> sizes;
  double longest = 0;
  for (const Job& job : jobs) {
    sizes.push_back(job.memory);
    longest = std::max(longest, job.cost / std::min(job.cores * job.ranks, threads()));
  }
  const std::string opening = counted(jobs.size(), "job") + " to compute";
  if (!std::ranges::all_of(jobs, &Job::cost_is_seconds))
    return opening + "; `seconds` in a suite file would give an estimate.";
  std::ranges::sort(sizes, std::greater());
  sizes.resize(threads());
  const double needed = std::max(
      {1e8, sizes[0], std::min(memory(), std::accumulate(sizes.begin(), sizes.end(), 0.0))});
  return fmt::format("{}: roughly {} on {}, and {:.1f} GB of memory.", opening,
                     duration(std::max(longest, total_cost(jobs) / threads())),
                     counted(threads(), "thread"), needed / 1e9);
}

// A checkpoint that cannot be written costs safety, not the result.
JobContext Runner::with_checkpoints(Entry& entry) const {
  if (!options_.cache || !entry.job.cacheable) return {};
  using Clock = std::chrono::steady_clock;
  const Cache shelf(*options_.cache, Cache::Shelf::checkpoints);
  const auto last = std::make_shared<Clock::time_point>(Clock::now());
  return {.load_checkpoint =
              [=, this, &entry] {
                std::optional<Output> saved = shelf.load(entry.job.key());
                if (saved && options_.progress != nullptr)
                  fmt::print(options_.progress, "Going on from a checkpoint: {}\n",
                             one_line(entry.job.name, 200));
                return saved;
              },
          .checkpoint_is_due =
              [=, this] {
                return std::chrono::duration<double>(Clock::now() - *last).count() >=
                       options_.checkpoint_seconds;
              },
          .save_checkpoint =
              [=, &entry](const Output& saved) {
                try {
                  shelf.save(entry.job.key(), saved, entry.job.name);
                } catch (const Error& error) {
                  entry.cache_failure = error.what();
                }
                *last = Clock::now();
              }};
}

// NOLINTNEXTLINE(misc-no-recursion): a job holds its prerequisites, so they form no circle
Outputs Runner::prerequisites_of(const Job& job, Deadline deadline, Progress& progress) {
  Outputs outputs;
  for (const Job& other : job.prerequisites) {
    Entry& entry = entries_.at(other.key());
    compute(entry, deadline, progress);
    if (!entry.has_outcome()) throw OutOfTime();
    if (!outputs.emplace_back(entry.outcome.output))
      throw JobFailure(entry.outcome.cause,
                       fmt::format("it uses the output of a run that gave none: {}: {}", other.name,
                                   entry.outcome.failure));
  }
  return outputs;
}

// Whichever thread asks first computes it, and the others wait.
// NOLINTNEXTLINE(misc-no-recursion)
void Runner::compute(Entry& entry, Deadline deadline, Progress& progress) {
  const std::lock_guard lock(entry.running);
  if (std::exchange(entry.was_started, true) || entry.has_outcome()) return;
  const Job& job = entry.job;
  std::optional<std::chrono::steady_clock::time_point> start;
  double reported = 0;
  JobContext context = with_checkpoints(entry);
  context.is_valid = [&](const Output& output) { return is_valid(job, output); };
  context.shared_folder = options_.shared_folder;
  context.report_progress = [&](double fraction) {
    if (std::chrono::steady_clock::now() > deadline) throw OutOfTime();
    progress.advance(job.cost * (fraction - std::exchange(reported, fraction)), false);
  };
  try {
    context.report_progress(0);
    entry.was_cached = load(entry);
    if (!entry.was_cached) {
      context.prerequisites = prerequisites_of(job, deadline, progress);
      start = std::chrono::steady_clock::now();
      Output output = job.run(context);
      require_finite(output);
      entry.outcome.output = std::make_shared<const Output>(std::move(output));
      save(entry);
    }
  } catch (const OutOfTime&) {
    return;
  } catch (const std::exception& error) {
    if (entry.outcome.output) {
      if (job.cacheable) entry.cache_failure = error.what();
    } else {
      entry.outcome = {.failure = error.what(), .cause = cause_of(error)};
    }
  }
  if (start)
    entry.outcome.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - *start).count();
  progress.advance(job.cost * (1 - reported), true);
}

Strings Runner::refusals(const std::vector<Job>& jobs) const {
  std::set<std::string> causes;
  for (const Job& job : jobs) {
    const auto found = entries_.find(job.key());
    if (found != entries_.end() && found->second.outcome.cause == Cause::refused)
      causes.insert(found->second.outcome.failure);
  }
  return {causes.begin(), causes.end()};
}

Outputs Runner::outputs(const std::vector<Job>& jobs) const {
  Outputs outputs;
  std::optional<JobFailure> declared;  // which must not hide another job's fault
  for (const Job& job : jobs) {
    const Outcome& found = outcome(job);
    outputs.push_back(found.output);
    if (found.output) continue;
    const std::string message = (job.is_read_from_file() ? "" : job.name + ": ") + found.failure;
    if (!found.is_as_expected()) throw JobFailure(found.cause, message);
    if (!declared) declared.emplace(found.cause, message);
  }
  if (declared) throw JobFailure(*declared);
  return outputs;
}

std::vector<Job> Runner::jobs_with_stored_solutions() const {
  std::vector<Job> jobs;
  for (const auto& [key, entry] : entries_) {
    if (entry.job.stored) jobs.push_back(entry.job);
  }
  std::ranges::sort(jobs, {}, [](const Job& job) { return job.stored->file; });
  return jobs;
}

}  // namespace reprove
