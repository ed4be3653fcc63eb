// What we ask of Slurm's commands. None of it needs accounting.
#pragma once

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/run/slurm/answers.hpp"

namespace reprove::slurm {

/// Slurm's commands, and the time that passes between them. Tests put a stand-in in its place.
struct Scheduler {
  std::function<ProcessResult(const Strings&)> run;
  std::function<double()> now;  ///< in seconds
  std::function<void(double)> sleep;

  static Scheduler real();
};

/// The command without those variables of a user's profile that could hide tasks from it, or make
/// it wait for an answer.
Strings without_profile(const Strings& command);

/// What a command that failed said, on one line.
std::string complaint(const ProcessResult& result);

Fault fault_of(const ProcessResult& result);

struct Request {
  int cores = 1;         ///< for each rank
  double megabytes = 0;  ///< for each rank; 0: do not ask
  double minutes = 0;
  int ranks = 1;

  bool operator==(const Request&) const = default;
};

/// What the user has for sbatch.
class SbatchOptions {
 public:
  /// Throws Error for an option that would break the link between a task and its jobs.
  explicit SbatchOptions(Strings options);

  /// As these options or SBATCH_PARTITION list them; empty for the default one.
  [[nodiscard]] std::string partitions() const;

  /// Slurm takes only one of --mem and its like.
  [[nodiscard]] bool asks_for_memory() const;

  /// For tasks 0 to count - 1 of the script, whose logs go to INDEX.log beside it. The user's
  /// options come last, and so win.
  [[nodiscard]] Strings command(const Path& script, const std::string& name, std::size_t count,
                                const Request& request) const;

 private:
  Strings options_;
};

/// Empty if sbatch's output has none.
std::string job_id_in(std::string_view output);

/// For all of the user's tasks that Slurm remembers.
Strings squeue_command();

}  // namespace reprove::slurm
