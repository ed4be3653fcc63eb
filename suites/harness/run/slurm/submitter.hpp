#pragma once

#include <list>
#include <optional>

#include "reprove/harness/base/cleanup.hpp"
#include "reprove/harness/run/packing.hpp"
#include "reprove/harness/run/progress.hpp"
#include "reprove/harness/run/slurm/answers.hpp"
#include "reprove/harness/run/slurm/cluster.hpp"

namespace reprove::slurm {

struct Attempt {
  Task task;  ///< with the jobs that it has yet to deliver
  int failures = 0;
  int doublings = 0;  ///< of its time and memory
};

/// A task that Slurm has, or may have.
struct Submitted {
  Attempt attempt;
  Path file;                     ///< that names its jobs; the file's own name is the task's index
  std::string array;             ///< Slurm's id; empty if sbatch's answer was lost
  std::optional<Listed> listed;  ///< as squeue last showed it
  double listed_since = 0;       ///< with that state and reason

  [[nodiscard]] std::string id() const { return array + "_" + file.filename().string(); }
  [[nodiscard]] Path script() const { return file.parent_path() / "task.sh"; }
  [[nodiscard]] Path log() const { return file.string() + ".log"; }
};

/// Turns jobs into tasks, and hands those to sbatch as fast as the cluster takes them.
class Submitter {
 public:
  /// Gets jobs that Slurm will not take, and why.
  using Refusal = std::function<void(const std::vector<Job>&, const std::string&)>;

  /// Waits for the controller. Throws Error if there is no Slurm that runs job arrays.
  Submitter(const ClusterOptions& options, Path folder, Progress& progress, Refusal refuse);

  void enqueue(const std::vector<Job>& jobs, int failures = 0, int doublings = 0);

  /// For a request that Slurm will not meet. One that has grown is tried at its earlier size.
  void shrink_or_refuse(const Attempt& attempt, const std::string& cause);

  /// Takes back a task that Slurm turns out not to have. If it appears after all, it finds no jobs.
  void withdraw(Submitted& task);

  /// Adds to `submitted`, up to --max-queued. It gives up on a cluster that has taken nothing for
  /// an hour, unless the user has other jobs there, whose end could make room.
  void submit(std::list<Submitted>& submitted, bool user_has_jobs);

  /// Has the array cancelled if we are killed.
  void guard(const std::string& array);

  /// Slurm then gives the reason of just one, while another may well take the task.
  [[nodiscard]] bool has_several_partitions() const {
    return sbatch_.partitions().find(',') != std::string::npos;
  }

  [[nodiscard]] bool has_work() const { return !waiting_.empty(); }

 private:
  [[nodiscard]] Limits ask_for_limits() const;
  [[nodiscard]] Request request_for(const Attempt& attempt) const;
  std::list<Submitted> write_array(std::size_t most);
  void hand_in(std::list<Submitted>& array, std::list<Submitted>& submitted);
  void pause(const std::string& cause);

  const ClusterOptions& options_;
  SbatchOptions sbatch_;
  Path folder_;
  Progress& progress_;
  Refusal refuse_;
  Limits limits_;
  std::vector<Cleanup> guards_;
  std::list<Attempt> waiting_;
  int arrays_written_ = 0;
  std::size_t array_size_;  ///< that the queue may have room for
  bool asks_for_memory_;

  struct Pause {
    std::string cause;
    double since = 0;  ///< nothing of the user's has been in the queue
    double seconds = 0.5;
    double until = 0;
  };
  std::optional<Pause> pause_;  ///< none if sbatch took the last array
};

}  // namespace reprove::slurm
