// A Slurm in virtual time, written from the manuals of sbatch, squeue, scancel and sinfo.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <list>

#include "reprove/harness/run/slurm/cluster.hpp"

namespace reprove::slurm {

class StandIn {
 public:
  struct Task {
    int array = 0;
    int index = 0;
    Path script;
    double submitted_at = 0;
    std::string state = "PENDING";
    std::string reason = "Priority";

    [[nodiscard]] bool is_live() const {
      return state != "COMPLETED" && state != "CANCELLED" && state != "FAILED";
    }
  };

  explicit StandIn(std::vector<Job> jobs) : jobs_(std::move(jobs)) {}
  StandIn(const StandIn&) = delete;  // schedule points to this one
  StandIn& operator=(const StandIn&) = delete;

  double now = 0;
  std::list<Task> tasks;
  std::vector<Strings> sbatch_calls;
  int most_live = 0;
  int cancelled = 0;

  /// Called for each live task whenever time has passed. By default a task takes ten seconds.
  std::function<void(Task&)> schedule = [this](Task& task) { run_for(10, task); };

  /// Called before each command. If it returns a message, the command fails with that.
  std::function<std::string(const Strings&)> fault = [](const Strings&) { return ""; };

  void run_for(double seconds, Task& task) const {
    task.state = "RUNNING";
    if (now >= task.submitted_at + seconds) task.state = deliver(task) ? "COMPLETED" : "FAILED";
  }

  [[nodiscard]] bool deliver(const Task& task) const {
    const Path file = task.script.parent_path() / std::to_string(task.index);
    return std::filesystem::exists(file) && run_task(file, jobs_, {});
  }

  [[nodiscard]] int live() const {
    return static_cast<int>(std::ranges::count_if(tasks, &Task::is_live));
  }

  static int array_size(const Strings& sbatch) {
    const auto is_array = [](const std::string& word) { return word.starts_with("--array=0-"); };
    return std::stoi(std::ranges::find_if(sbatch, is_array)->substr(10)) + 1;
  }

  std::string accept(const Strings& sbatch) {
    ++last_array_;
    for (int i = 0; i < array_size(sbatch); ++i)
      tasks.push_back({last_array_, i, sbatch.back(), now});
    most_live = std::max(most_live, live());
    return fmt::format("{};cluster\n", last_array_);
  }

  Scheduler scheduler() {
    return {[this](const Strings& command) { return run(command); }, [this] { return now; },
            [this](double seconds) { pass(seconds); }};
  }

 private:
  void pass(double seconds) {
    now += seconds;
    if (now > 1e5) throw std::runtime_error("it waits for ever");
    for (Task& task : tasks) {
      if (task.is_live()) schedule(task);
    }
  }

  ProcessResult run(const Strings& command) {
    if (command[0] == "sbatch") sbatch_calls.push_back(command);
    if (const std::string message = fault(command); !message.empty())
      return {.exit_status = 1, .failure = "exited with status 1", .err = message};
    std::string out;
    if (command[0] == "scontrol") out = "MaxArraySize = 1001\n";
    if (command[0] == "sinfo") out = "short* 4 8000 10:00\nlong 4 8000 2-00:00:00\n";
    if (command[0] == "sbatch") out = accept(command);
    for (Task& task : tasks) {
      const std::string id = fmt::format("{}_{}", task.array, task.index);
      if (command[0] == "squeue")
        out += join({id, task.state, task.reason, task.script}, "|") + "\n";
      const auto names_it = [&](const std::string& word) {
        return word == id || word == std::to_string(task.array);
      };
      if (command[0] == "scancel" && task.is_live() && std::ranges::any_of(command, names_it)) {
        task.state = "CANCELLED";
        ++cancelled;
      }
    }
    return {.exit_status = 0, .out = out};
  }

  std::vector<Job> jobs_;
  int last_array_ = 100;
};

}  // namespace reprove::slurm
