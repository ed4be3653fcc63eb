#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/jobs/job.hpp"

namespace reprove::suite_file {

/// What {scratch} stands for until a run starts. No text from a suite file can hold a zero byte.
inline const std::string scratch_mark{"\0scratch", 8};

/// One run of a user's program.
struct Run {
  Command command;
  std::string output;       ///< the file that it must write; empty for standard output
  bool is_parallel = true;  ///< false: it takes turns with the other such runs in its folder
};

/// Gives the texts "result" and "log". Throws Error, with the end of the log, if the run fails.
Output execute(Run run, const JobContext& context);

/// When a file last changed in any way; unlike its modification time, no program can set that.
std::optional<std::chrono::system_clock::time_point> changed_at(const Path& file);

/// How messages call a run's output.
std::string output_name(const std::string& file);

/// The message, and the end of the run's log under it.
std::string with_log(std::string_view message, std::string_view log);

}  // namespace reprove::suite_file
