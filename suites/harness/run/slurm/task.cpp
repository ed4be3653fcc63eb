// What runs on a node.
#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/run/outbox.hpp"
#include "reprove/harness/run/slurm/cluster.hpp"

namespace reprove::slurm {

void write_task(const Path& task_file, const std::vector<Job>& jobs) {
  std::string identities;
  for (const Job& job : jobs) identities += job.identity() + "\n";
  write_file(task_file, identities);
}

bool run_task(const Path& task_file, const std::vector<Job>& jobs, RunOptions options) {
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
  // Slurm starts a task anew after a node has failed, or after preempting it.
  std::erase_if(share, [&](const Job& job) { return Outbox(run_folder).get(job).has_value(); });
  const char* cores = std::getenv("SLURM_CPUS_PER_TASK");
  options.cache = run_folder.parent_path().parent_path();
  options.threads = cores == nullptr ? 1 : std::max(1, std::atoi(cores));
  options.one_at_a_time = true;
  options.is_part = true;
  options.shared_folder = *options.cache / "scratch";
  std::atomic<bool> delivered_all = true;
  options.on_finish = [&](const Job& job, const Outcome& outcome) {
    // Slurm's signal may reach a user's program before it reaches us, and the kernel's reaches only
    // the program. Such a job is left to be tried again.
    if (outcome.cause != Cause::killed) return Outbox(run_folder).put(job, outcome);
    fmt::print(stderr, "{}: {}\n", job.name, outcome.failure);
    delivered_all = false;
  };
  Runner runner(options);
  runner.request(share);
  runner.run();
  return delivered_all;
}

}  // namespace reprove::slurm
