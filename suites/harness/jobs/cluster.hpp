// Jobs as Slurm job arrays. A task is this program again, with the same arguments: it declares the
// same jobs, and runs those that its file names.
#pragma once

#include "reprove/harness/jobs/runner.hpp"

namespace reprove {

struct ClusterOptions {
  Strings worker;  ///< the command, to which the task's file is added
  Strings sbatch_options;
  Path cache;  ///< which the nodes share with us
  double pack_seconds = 60;
  int retries = 2;  ///< of a job whose task ends without its outcome
  std::FILE* progress = nullptr;
};

/// Settles every job that the runner would have to compute. Throws Error if Slurm refuses them.
/// Tasks that are left when it ends, for whatever reason, are cancelled.
void run_on_cluster(const ClusterOptions& options, Runner& runner);

/// A task's side. Throws Error if the file names a job that is not among these.
void run_task(const Path& task_file, const std::vector<Job>& jobs, RunOptions options);

}  // namespace reprove
