// While it runs, CACHE/tasks/RUN holds jobs/, where tasks leave outcomes, and a folder for each
// array, with its script and each task's file and log.
#include "reprove/harness/run/slurm/cluster.hpp"

#include <algorithm>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/run/outbox.hpp"
#include "reprove/harness/run/slurm/submitter.hpp"

namespace reprove::slurm {
namespace {

using State = Listed::State;

constexpr double file_system_delay = 90;  // NFS may deny for a minute that a new file exists
constexpr double time_to_be_steady = 4;   // a new task's reason, or a preempted one's state
constexpr double accounting_outage = 600;
constexpr double patience_with_squeue = 3600;  // if the controller is not the cause

std::string array_of(const std::string& task_id) { return task_id.substr(0, task_id.find('_')); }

/// Follows the tasks until every job has an outcome.
class Dispatch {
 public:
  Dispatch(const ClusterOptions& options, const std::vector<Job>& jobs, Runner& runner)
      : options_(options),
        scheduler_(options.scheduler),
        runner_(runner),
        folder_(options.cache / "tasks"),
        progress_(options.progress, jobs.size(), total_cost(jobs)),
        submitter_(options, folder_.path(), progress_, std::bind_front(&Dispatch::refuse, this)),
        unfinished_(jobs.size()) {
    submitter_.enqueue(jobs);
  }
  Dispatch(const Dispatch&) = delete;
  Dispatch& operator=(const Dispatch&) = delete;
  ~Dispatch() { cancel_the_rest(); }

  // squeue's manual asks that it not be called in a tight loop, so the pauses grow with the run.
  void run() {
    const double start = scheduler_.now();
    double squeue_worked_at = start;
    bool user_has_jobs = false;
    while (true) {
      submitter_.submit(submitted_, user_has_jobs);
      if (unfinished_ == 0) return;
      scheduler_.sleep(std::clamp((scheduler_.now() - start) / 20, 0.5, 30.0));
      const ProcessResult answer = scheduler_.run(squeue_command());
      for (Submitted& task : submitted_) collect(task);  // after it: a task that ended wrote all
      if (answer.failure.empty() || fault_of(answer) == Fault::controller)
        squeue_worked_at = scheduler_.now();
      if (scheduler_.now() - squeue_worked_at > patience_with_squeue)
        throw Error("squeue has failed for {}: {}", duration(patience_with_squeue),
                    complaint(answer));
      if (!answer.failure.empty()) {
        progress_.say_once("squeue does not answer; the tasks go on. It says: " +
                           complaint(answer));
        continue;
      }
      const Queue queue = parse_queue(answer.out);
      user_has_jobs =
          std::ranges::any_of(queue, [](const auto& entry) { return !entry.second.has_ended(); });
      follow(queue);
    }
  }

 private:
  void finish(const Job& job, Outcome outcome) {
    runner_.take_outcome(job, std::move(outcome));
    progress_.advance(job.cost, true);
    --unfinished_;
  }

  void refuse(const std::vector<Job>& jobs, const std::string& cause) {
    progress_.say_once(cause);
    for (const Job& job : jobs) finish(job, {nullptr, cause, Cause::refused});
  }

  void collect(Submitted& task) {
    std::erase_if(task.attempt.task.jobs, [&](const Job& job) {
      std::optional<Outcome> outcome = Outbox(folder_.path()).get(job);
      if (outcome) finish(job, *outcome);
      return outcome.has_value();
    });
  }

  void follow(const Queue& queue) {
    adopt_or_withdraw(queue);
    for (Submitted& task : submitted_) {
      const auto found = queue.find(task.id());
      const Listed listed = found == queue.end() ? Listed{} : found->second;
      if (!task.listed || task.listed->state != listed.state ||
          task.listed->reason != listed.reason)
        task.listed_since = scheduler_.now();
      task.listed = listed;
      if (task.attempt.task.jobs.empty() ||
          scheduler_.now() - task.listed_since < time_to_be_steady)
        continue;
      if (listed.state == State::waiting) judge_waiting(task, listed.reason);
      if (listed.has_ended()) judge_ended(task, listed);
    }
    // A task takes up room in the queue until Slurm says that it has ended.
    submitted_.remove_if([](const Submitted& task) {
      return task.attempt.task.jobs.empty() && task.listed && task.listed->has_ended();
    });
    cancel_needless(queue);
  }

  /// Where sbatch's answer was lost, the script's path tells whether the array arrived.
  void adopt_or_withdraw(const Queue& queue) {
    std::map<std::string, std::string> arrays;
    for (const auto& [id, listed] : queue) arrays[listed.script] = array_of(id);
    for (Submitted& task : submitted_) {
      if (!task.array.empty()) continue;
      if (const auto found = arrays.find(task.script()); found != arrays.end()) {
        task.array = found->second;
        if (task.file.filename() != "0") continue;
        submitter_.guard(task.array);
        progress_.say(fmt::format("Slurm job {} was submitted after all.", task.array));
      } else if (!task.attempt.task.jobs.empty()) {
        submitter_.withdraw(task);
        may_have_strays_ = true;
      }
    }
  }

  void judge_waiting(Submitted& task, const std::string& reason) {
    const Prospect prospect = prospect_of(reason);
    if (prospect == Prospect::its_turn_comes) return;
    if (prospect == Prospect::launch_failed) return judge_failed_launch(task, reason);
    const bool is_hopeless =
        prospect == Prospect::invalid
            ? scheduler_.now() - task.listed_since > accounting_outage
            : prospect == Prospect::never_starts && !submitter_.has_several_partitions();
    if (!is_hopeless)
      return progress_.say_once(fmt::format("Tasks are waiting; Slurm's reason is {}.", reason));
    submitter_.shrink_or_refuse(
        std::exchange(task.attempt, {}),
        fmt::format("Slurm can never start the task ({}); change what it asks for with --sbatch",
                    reason));
  }

  void judge_failed_launch(Submitted& task, const std::string& reason) {
    if (!try_again(task, reason, false))
      refuse(std::exchange(task.attempt.task.jobs, {}),
             fmt::format("Slurm could not start the task in {} ({})",
                         counted(task.attempt.failures + 1, "attempt"), reason));
  }

  // What a task wrote may still be on its way. That is worth waiting for unless the task broke off,
  // and its jobs either get another try or are one that has left its log.
  void judge_ended(Submitted& task, const Listed& listed) {
    const bool has_log = std::filesystem::exists(task.log());
    const bool is_final = task.attempt.failures == options_.retries;
    const bool is_certain = listed.state == State::broke_off &&
                            (!is_final || (has_log && task.attempt.task.jobs.size() == 1));
    if (!is_certain && scheduler_.now() - task.listed_since < file_system_delay) return;
    const std::string state = listed.state_name.empty() ? "no longer listed" : listed.state_name;
    if (try_again(task, state,
                  state != "NODE_FAIL" && state != "BOOT_FAIL" && state != "PREEMPTED"))
      return;

    const std::string log =
        has_log ? "its log ends:\n" + ProcessResult{.out = read_file(task.log())}.log_tail()
                : "it left no log, so the nodes may not share the cache's folder";
    for (const Job& job : std::exchange(task.attempt.task.jobs, {}))
      finish(job, {.failure = fmt::format(
                       "gave up after {}; Slurm task {} ended without a result ({}), and {}",
                       counted(task.attempt.failures + 1, "attempt"), task.id(), state, log)});
  }

  /// With twice the time and memory, if it may have been ended for either.
  bool try_again(Submitted& task, const std::string& cause, bool may_need_more) {
    const int failures = task.attempt.failures + 1;
    if (failures > options_.retries) return false;
    progress_.say(fmt::format("Slurm task {} ended with {} to do ({}); resubmitting ({} of {}).",
                              task.id(), counted(task.attempt.task.jobs.size(), "job"), cause,
                              failures, options_.retries));
    submitter_.enqueue(std::exchange(task.attempt.task.jobs, {}), failures,
                       task.attempt.doublings + (may_need_more ? 1 : 0));
    return true;
  }

  /// Those that wait with nothing to do, and those of an array that arrived after its withdrawal.
  void cancel_needless(const Queue& queue) {
    std::set<std::string> known;
    std::set<std::string> needless;
    for (const Submitted& task : submitted_) {
      known.insert(task.array);
      if (task.attempt.task.jobs.empty() && task.listed && task.listed->state == State::waiting)
        needless.insert(task.id());
    }
    for (const auto& [id, listed] : queue) {
      if (!listed.has_ended() && listed.script.starts_with(folder_.path().string() + "/") &&
          !known.contains(array_of(id)))
        needless.insert(array_of(id));
    }
    cancel(needless);
  }

  void cancel(const std::set<std::string>& ids) const {
    Strings command{"scancel"};
    command.insert(command.end(), ids.begin(), ids.end());
    if (!ids.empty()) scheduler_.run(command);
  }

  void cancel_the_rest() noexcept try {
    std::set<std::string> arrays;
    for (const Submitted& task : submitted_) {
      if (!task.attempt.task.jobs.empty() && !task.array.empty()) arrays.insert(task.array);
    }
    cancel(arrays);
    if (may_have_strays_) cancel({"--name=" + folder_.path().filename().string()});
  } catch (const std::exception&) {
    std::fputs("reprove: could not cancel its Slurm jobs\n", stderr);
  }

  const ClusterOptions& options_;
  const Scheduler& scheduler_;
  Runner& runner_;
  ScratchFolder folder_;
  Progress progress_;
  Submitter submitter_;
  std::size_t unfinished_;
  std::list<Submitted> submitted_;
  bool may_have_strays_ = false;
};

}  // namespace

void run_on_cluster(const ClusterOptions& options, Runner& runner) {
  if (const std::vector<Job> jobs = runner.unfinished(); !jobs.empty())
    Dispatch(options, jobs, runner).run();
}

}  // namespace reprove::slurm
