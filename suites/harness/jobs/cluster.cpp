// While it runs, CACHE/tasks/RUN holds jobs/, where tasks leave outcomes, and a folder for each
// array, with its script and each task's file and log.
#include "reprove/harness/jobs/cluster.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <list>
#include <set>
#include <thread>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/jobs/outbox.hpp"
#include "reprove/harness/jobs/packing.hpp"
#include "reprove/harness/jobs/progress.hpp"
#include "reprove/harness/jobs/slurm.hpp"

namespace reprove {
namespace {

using Seconds = std::chrono::duration<double>;
using Clock = std::chrono::steady_clock;

constexpr std::size_t most_tasks_at_once = 2000;  // sites limit the jobs that a user has queued
constexpr double longest_silence = 900;           // seconds for which Slurm may fail to answer

// Powers of two, so that many tasks ask for the same and share an array.
double rounded_up(double value) { return std::exp2(std::ceil(std::log2(value))); }

// Slurm's signal may reach a user's program before it reaches us, and the kernel's reaches only the
// program. Such an end says nothing about the job, which is left to be tried again.
bool was_killed(const Outcome& outcome) {
  return std::ranges::any_of(
      std::array{"ended by signal 9 ", "ended by signal 15 ", "with status 137;",
                 "with status 143;"},
      [&](const char* sign) { return outcome.failure.find(sign) != std::string::npos; });
}

class Dispatch {
 public:
  Dispatch(const ClusterOptions& options, const std::vector<Job>& jobs, Runner& runner)
      : options_(options),
        runner_(runner),
        limits_(slurm::limits()),
        folder_(options.cache / "tasks"),
        name_(folder_.path().filename().string()),
        by_name_(Cleanup::run(slurm::cancel_command("--name=" + name_))),
        progress_(options.progress, jobs.size(), total_cost(jobs)) {
    enqueue(jobs, 0);
  }
  Dispatch(const Dispatch&) = delete;
  Dispatch& operator=(const Dispatch&) = delete;
  ~Dispatch() { cancel_the_rest(); }

  // squeue's manual asks that it not be called in a tight loop, so the pauses grow with the run.
  void run() {
    const auto start = Clock::now();
    auto answered = start;
    while (!waiting_.empty() || !submitted_.empty()) {
      if (submitted_.size() <= most_tasks_at_once / 2) submit_waiting();
      std::this_thread::sleep_for(
          std::clamp(Seconds(Clock::now() - start) / 20, Seconds(0.5), Seconds(30)));
      const auto queue = slurm::queue();  // first, so that a task that it lacks has written all
      if (queue) answered = Clock::now();
      if (Seconds(Clock::now() - answered).count() > longest_silence)
        throw Error("squeue has not answered for {}", duration(longest_silence));
      submitted_.remove_if(
          [&](Submitted& task) { return collect(task) || (queue && is_lost(task, *queue)); });
    }
  }

 private:
  struct Attempt {
    Task task;
    int failures = 0;
  };

  struct Submitted {
    Attempt attempt;
    std::string id;  ///< "JOB_INDEX"
    Path log;
    int times_absent = 0;
  };

  void say(const std::string& message) const {
    if (options_.progress != nullptr) fmt::print(options_.progress, "{}\n", message);
  }

  // On its last try a job goes alone, so that one that kills its task takes no others with it.
  void enqueue(const std::vector<Job>& jobs, int failures) {
    const bool is_last_try = failures > 0 && failures == options_.retries;
    for (Task& task : packed(jobs, is_last_try ? 0 : options_.pack_seconds, limits_.cores))
      waiting_.push_back({std::move(task), failures});
  }

  // A task may have been killed for its time or its memory, so each new try asks for twice as much.
  [[nodiscard]] slurm::Request request_for(const Attempt& attempt) const {
    const double factor = std::exp2(attempt.failures);
    return {attempt.task.cores,
            std::min(limits_.megabytes, rounded_up(factor * attempt.task.memory / mebibyte)),
            std::min(limits_.minutes, rounded_up(factor * attempt.task.seconds / 60))};
  }

  void submit_waiting() {
    std::map<slurm::Request, std::vector<Attempt>> arrays;
    for (std::size_t count = submitted_.size(); count < most_tasks_at_once && !waiting_.empty();
         ++count) {
      const slurm::Request request = request_for(waiting_.front());
      std::vector<Attempt>& array = arrays[request];
      array.push_back(std::move(waiting_.front()));
      waiting_.pop_front();
      if (std::ssize(array) == limits_.array_size) submit(request, std::exchange(array, {}));
    }
    for (auto& [request, array] : arrays) {
      if (!array.empty()) submit(request, std::move(array));
    }
  }

  void submit(const slurm::Request& request, std::vector<Attempt> array) {
    const Path folder = folder_ / std::to_string(arrays_.size());
    for (std::size_t i = 0; i < array.size(); ++i) {
      std::string identities;
      for (const Job& job : array[i].task.jobs) identities += job.identity() + "\n";
      write_file(folder / std::to_string(i), identities);
    }
    write_file(folder / "task.sh",
               fmt::format("#!/bin/sh\ncd {} && exec {} {}/\"$SLURM_ARRAY_TASK_ID\"\n",
                           shell_words({std::filesystem::current_path().string()}),
                           shell_words(options_.worker), shell_words({folder.string()})));
    const std::string id = slurm::submit(folder / "task.sh", name_, static_cast<int>(array.size()),
                                         request, options_.sbatch_options);
    arrays_.push_back(Cleanup::run(slurm::cancel_command(id)));
    say(fmt::format("Submitted Slurm job {}: {} with {}{} and {}.", id,
                    counted(array.size(), "task"), counted(request.cores, "core"),
                    request.megabytes > 0 ? fmt::format(", {:.0f} MiB", request.megabytes) : "",
                    duration(60 * request.minutes)));
    for (std::size_t i = 0; i < array.size(); ++i)
      submitted_.push_back(
          {std::move(array[i]), fmt::format("{}_{}", id, i), folder / fmt::format("{}.log", i)});
  }

  void settle(const Job& job, Outcome outcome) {
    runner_.settle(job, std::move(outcome));
    progress_.advance(job.cost, true);
  }

  /// Returns whether the task has delivered everything.
  bool collect(Submitted& task) {
    std::erase_if(task.attempt.task.jobs, [&](const Job& job) {
      std::optional<Outcome> outcome = Outbox(folder_.path()).get(job);
      if (outcome) settle(job, *outcome);
      return outcome.has_value();
    });
    return task.attempt.task.jobs.empty();
  }

  /// If so, its jobs are tried again or failed. A shared file system gets some time to catch up.
  bool is_lost(Submitted& task, const std::map<std::string, std::string>& queue) {
    if (const auto found = queue.find(task.id); found != queue.end()) {
      for (const char* reason : {"PartitionTimeLimit", "PartitionConfig", "BadConstraints"}) {
        if (found->second == reason)
          throw Error("Slurm task {} can never start ({}); change what it asks for with --sbatch",
                      task.id, reason);
      }
      task.times_absent = 0;
      return false;
    }
    if (++task.times_absent < 3) return false;

    const int failures = task.attempt.failures + 1;
    if (failures <= options_.retries) {
      say(fmt::format("Slurm task {} ended with {} to do; resubmitting ({} of {}).", task.id,
                      counted(task.attempt.task.jobs.size(), "job"), failures, options_.retries));
      enqueue(task.attempt.task.jobs, failures);
      return true;
    }
    const std::string log =
        std::filesystem::exists(task.log)
            ? "its log ends:\n" + ProcessResult{.out = read_file(task.log)}.log_tail()
            : "it left no log, so the nodes may not share the cache's folder";
    for (const Job& job : task.attempt.task.jobs)
      settle(job, {.failure = fmt::format(
                       "{}: gave up after {}; Slurm task {} ended without a result, and {}",
                       job.name, counted(failures, "attempt"), task.id, log)});
    return true;
  }

  void cancel_the_rest() noexcept try {
    std::set<std::string> ids;
    for (const Submitted& task : submitted_) ids.insert(task.id.substr(0, task.id.find('_')));
    for (const std::string& id : ids)
      run_process({.arguments = slurm::cancel_command(id), .time_limit = 60});
  } catch (const std::exception&) {
    std::fputs("reprove: could not cancel its Slurm jobs\n", stderr);
  }

  const ClusterOptions& options_;
  Runner& runner_;
  slurm::Limits limits_;
  ScratchFolder folder_;
  std::string name_;
  Cleanup by_name_;  ///< for an array whose id we have not yet been told
  std::vector<Cleanup> arrays_;
  Progress progress_;
  std::list<Attempt> waiting_;
  std::list<Submitted> submitted_;
};

}  // namespace

void run_on_cluster(const ClusterOptions& options, Runner& runner) {
  slurm::check_options(options.sbatch_options);
  if (const std::vector<Job> jobs = runner.unfinished(); !jobs.empty())
    Dispatch(options, jobs, runner).run();
}

void run_task(const Path& task_file, const std::vector<Job>& jobs, RunOptions options) {
  const std::string text = read_file(task_file);
  std::set<std::string> wanted;
  for (std::string_view rest = text; !rest.empty();) wanted.emplace(take_line(rest));
  std::vector<Job> share = distinct(jobs);
  std::erase_if(share, [&](const Job& job) { return !wanted.contains(job.identity()); });
  if (share.size() < wanted.size())
    throw Error(
        "this node does not find the jobs that were submitted; reprove, its C library or an input "
        "differs here, or has changed since");

  const Path run_folder = task_file.parent_path().parent_path();
  const char* cores = std::getenv("SLURM_CPUS_PER_TASK");
  options.cache = run_folder.parent_path().parent_path();
  options.threads = cores == nullptr ? 1 : std::max(1, std::atoi(cores));
  options.one_at_a_time = true;
  options.on_finish = [&](const Job& job, const Outcome& outcome) {
    if (!was_killed(outcome)) return Outbox(run_folder).put(job, outcome);
    fmt::print(stderr, "{}\n", outcome.failure);
  };
  Runner runner(options);
  runner.request(share);
  runner.run();
}

}  // namespace reprove
