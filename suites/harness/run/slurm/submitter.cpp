#include "reprove/harness/run/slurm/submitter.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/error.hpp"

namespace reprove::slurm {
namespace {

constexpr double patience = 3600;
constexpr double longest_pause = 60;

// Powers of two, so that many tasks ask for the same and share an array.
double rounded_up(double value) { return std::exp2(std::ceil(std::log2(value))); }

std::string in_words(const Request& request) {
  return fmt::format("{}{}{} and {}",
                     request.ranks > 1 ? fmt::format("{} ranks, each with ", request.ranks) : "",
                     counted(request.cores, "core"),
                     request.megabytes > 0 ? fmt::format(", {:.0f} MiB", request.megabytes) : "",
                     duration(60 * request.minutes));
}

}  // namespace

Submitter::Submitter(const ClusterOptions& options, Path folder, Progress& progress, Refusal refuse)
    : options_(options),
      sbatch_(options.sbatch_options),
      folder_(std::move(folder)),
      progress_(progress),
      refuse_(std::move(refuse)),
      limits_(ask_for_limits()),
      array_size_(limits_.array_size),
      asks_for_memory_(!options.leaves_out_memory && !sbatch_.asks_for_memory()) {
  if (limits_.array_size < 1)
    throw Error("this cluster has turned job arrays off (MaxArraySize = 0)");
  guard("--name=" + folder_.filename().string());  // for an array whose id we have not been told
}

Limits Submitter::ask_for_limits() const {
  const Scheduler& scheduler = options_.scheduler;
  const auto ask = [&, start = scheduler.now()](const Strings& command) {
    ProcessResult result = scheduler.run(command);
    while (!result.failure.empty() && fault_of(result) == Fault::controller &&
           scheduler.now() - start < patience) {
      progress_.say_once("Slurm does not answer; trying again. It says: " + complaint(result));
      scheduler.sleep(std::clamp(scheduler.now() - start, 1.0, longest_pause));
      result = scheduler.run(command);
    }
    return std::move(result).require_success("--runner slurm needs a Slurm cluster, and " +
                                             command[0]);
  };
  const std::string config = ask({"scontrol", "show", "config"});
  ask(squeue_command());  // to fail now if it does not know our options
  return Limits::parse(
      config, ask({"sinfo", "--all", "--noheader", "--exact", "--format", Limits::sinfo_format}),
      sbatch_.partitions());
}

void Submitter::guard(const std::string& array) {
  guards_.push_back(Cleanup::run(without_profile({"scancel", array})));
}

// On its last try a job goes alone, so that one that kills its task takes no others with it.
void Submitter::enqueue(const std::vector<Job>& jobs, int failures, int doublings) {
  const bool is_last_try = failures > 0 && failures == options_.retries;
  for (Task& task : packed(jobs, is_last_try ? 0 : options_.pack_seconds, limits_.cores))
    waiting_.push_back({std::move(task), failures, doublings});
}

void Submitter::shrink_or_refuse(const Attempt& attempt, const std::string& cause) {
  if (attempt.doublings == 0) return refuse_(attempt.task.jobs, cause);
  waiting_.push_back({attempt.task, attempt.failures, attempt.doublings - 1});
}

void Submitter::withdraw(Submitted& task) {
  std::filesystem::remove(task.file);
  waiting_.push_front(std::exchange(task.attempt, {}));
}

Request Submitter::request_for(const Attempt& attempt) const {
  const double factor = std::exp2(attempt.doublings);
  const double megabytes = rounded_up(factor * attempt.task.memory / attempt.task.ranks / mebibyte);
  return {attempt.task.cores, asks_for_memory_ ? std::min(limits_.megabytes, megabytes) : 0,
          std::min(limits_.minutes, rounded_up(factor * attempt.task.seconds / 60)),
          attempt.task.ranks};
}

void Submitter::submit(std::list<Submitted>& submitted, bool user_has_jobs) {
  const double now = options_.scheduler.now();
  if (pause_ && user_has_jobs) pause_->since = now;
  if (pause_ && now - pause_->since > patience) {
    for (const Attempt& attempt : std::exchange(waiting_, {}))
      refuse_(attempt.task.jobs,
              fmt::format("sbatch took nothing for {}: {}", duration(patience), pause_->cause));
    pause_.reset();
  }
  const auto room = [&] { return options_.most_queued - submitted.size(); };
  // A few large arrays burden the controller less than many small ones.
  if (room() < std::min(waiting_.size(), options_.most_queued / 10)) return;
  while (has_work() && room() > 0 && !(pause_ && pause_->until > now)) {
    std::list<Submitted> array = write_array(std::min(room(), array_size_));
    hand_in(array, submitted);
    for (; !array.empty(); array.pop_back()) withdraw(array.back());
  }
}

/// Takes the first task that waits, and others that ask for the same.
std::list<Submitted> Submitter::write_array(std::size_t most) {
  const Path folder = folder_ / std::to_string(arrays_written_++);
  const Request request = request_for(waiting_.front());
  std::list<Submitted> array;
  for (auto next = waiting_.begin(); next != waiting_.end() && array.size() < most;) {
    const auto attempt = next++;
    if (request_for(*attempt) != request) continue;
    const Path file = folder / std::to_string(array.size());
    write_task(file, attempt->task.jobs);
    array.push_back({std::move(*attempt), file});
    waiting_.erase(attempt);
  }
  write_file(array.front().script(),
             fmt::format("#!/bin/sh\ncd {} && exec {} {}/\"$SLURM_ARRAY_TASK_ID\"\n",
                         shell_words({std::filesystem::current_path().string()}),
                         shell_words(options_.worker), shell_words({folder.string()})));
  return array;
}

/// Leaves in `array` what is to be tried again.
void Submitter::hand_in(std::list<Submitted>& array, std::list<Submitted>& submitted) {
  const Request request = request_for(array.front().attempt);
  const ProcessResult result = options_.scheduler.run(
      sbatch_.command(array.front().script(), folder_.filename(), array.size(), request));
  if (const std::string id = result.failure.empty() ? job_id_in(result.out) : ""; !id.empty()) {
    guard(id);
    progress_.say(fmt::format("Submitted Slurm job {}: {} with {}.", id,
                              counted(array.size(), "task"), in_words(request)));
    for (Submitted& task : array) task.array = id;
    submitted.splice(submitted.end(), array);
    array_size_ = std::min<std::size_t>(2 * array_size_, limits_.array_size);
    return pause_.reset();
  }

  const std::string cause = complaint(result);
  const Fault fault = result.failure.empty() ? Fault::controller : fault_of(result);
  if (fault == Fault::controller) {
    submitted.splice(submitted.end(), array);  // squeue will tell
    pause(cause.empty() ? "no job id" : cause);
  } else if (fault == Fault::queue_full) {
    array_size_ = std::max<std::size_t>(array.size() / 2, 1);
    if (array.size() == 1) pause(cause);
  } else if (fault == Fault::memory_option && request.megabytes > 0) {
    asks_for_memory_ = false;
    progress_.say("Trying without --mem, as --no-mem would. sbatch says: " + cause);
  } else {
    const bool may_be_memory =
        request.megabytes > 0 && lower_case(cause).find("mem") != std::string::npos;
    for (const Submitted& task : std::exchange(array, {}))
      shrink_or_refuse(task.attempt,
                       fmt::format("sbatch refused a task with {}: {}{}", in_words(request), cause,
                                   may_be_memory ? " (--no-mem leaves the memory out)" : ""));
  }
}

void Submitter::pause(const std::string& cause) {
  progress_.say_once("sbatch takes nothing for now; trying again. It says: " + cause);
  const double now = options_.scheduler.now();
  if (!pause_) pause_ = {.since = now};
  pause_->cause = cause;
  pause_->seconds = std::min(2 * pause_->seconds, longest_pause);
  pause_->until = now + pause_->seconds;
}

}  // namespace reprove::slurm
