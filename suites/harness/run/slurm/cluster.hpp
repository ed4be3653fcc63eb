// Jobs as Slurm job arrays. A task is this program again, with the same arguments: it declares the
// same jobs, and runs those that its file names.
#pragma once

#include "reprove/harness/run/runner.hpp"
#include "reprove/harness/run/slurm/commands.hpp"

namespace reprove::slurm {

struct ClusterOptions {
  Strings worker;  ///< the command, to which the task's file is added
  Strings sbatch_options;
  Path cache;  ///< which the nodes share with us
  double pack_seconds = 60;
  int retries = 2;  ///< of a job whose task ends without its outcome
  std::size_t most_queued = 2000;
  bool leaves_out_memory = false;
  std::FILE* progress = nullptr;
  Scheduler scheduler = Scheduler::real();
};

/// Gives an outcome to every job that the runner would have to compute, if only as refused. Throws
/// Error if there is no cluster. Tasks that are left when it ends, for whatever reason, are
/// cancelled.
void run_on_cluster(const ClusterOptions& options, Runner& runner);

/// The file by which a task knows its jobs.
void write_task(const Path& task_file, const std::vector<Job>& jobs);

/// A task's side. Returns false if a job was killed, and so left for another try. Throws Error if
/// the file names a job that is not among these.
bool run_task(const Path& task_file, const std::vector<Job>& jobs, RunOptions options);

}  // namespace reprove::slurm
