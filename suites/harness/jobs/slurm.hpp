// What we ask of Slurm's commands. None of it needs accounting.
#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::slurm {

struct Limits {
  int array_size = 0;
  int cores = 1;         ///< of the largest node
  double megabytes = 0;  ///< likewise; 0 if Slurm has not been told its nodes' memory
  double minutes = 0;    ///< of the default partition; infinite if there is no limit

  /// From the output of `scontrol show config`, and of `sinfo` with sinfo_format.
  static Limits parse(std::string_view config, std::string_view nodes);
  static constexpr const char* sinfo_format = "%P %c %m %l";
};

/// Throws Error if Slurm does not answer.
Limits limits();

struct Request {
  int cores = 1;
  double megabytes = 0;  ///< 0: do not ask
  double minutes = 0;

  bool operator<(const Request& other) const {
    return std::tie(cores, megabytes, minutes) <
           std::tie(other.cores, other.megabytes, other.minutes);
  }
};

/// Throws Error for an option that would break the link between a task and its jobs.
void check_options(const Strings& sbatch_options);

/// Submits tasks 0 to count - 1 of the script, whose logs go to INDEX.log beside it. The user's
/// options come last, and so win. Returns the job's id. Throws Error.
std::string submit(const Path& script, const std::string& name, int count, const Request& request,
                   const Strings& sbatch_options);

/// For a job's id, or for --name=NAME.
Strings cancel_command(const std::string& which);

/// For each of the user's tasks that has not ended, by "JOB_INDEX", why it waits. Nothing
/// if Slurm does not answer.
std::optional<std::map<std::string, std::string>> queue();

}  // namespace reprove::slurm
