#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/jobs/job.hpp"
#include "reprove/harness/reading/named_file.hpp"

namespace reprove::suite_file {

/// What {scratch} stands for until a run starts. No text from a suite file can hold a zero byte.
inline const std::string scratch_mark{"\0scratch", 8};

/// One run of a user's program.
struct Run {
  Command command;
  std::string output;       ///< the file that it must write; empty for standard output
  std::string after_name;   ///< a "#choice" after that name; a file may really be called so
  bool is_parallel = true;  ///< false: it takes turns with the other such runs in its folder
};

/// Gives the texts "result" and "log", or "result#choice" for a file that is called so.
/// Throws Error, with the end of the log, if the run fails.
Output execute(Run run, const JobContext& context);

/// When a file last changed in any way; unlike its modification time, no program can set that.
std::optional<std::chrono::system_clock::time_point> changed_at(const Path& file);

/// The file in "FILE" or "FILE#choice"; empty for standard output, which is "-".
std::string output_file(const std::string& declared);

/// What a run gave under that name. A file that really has a # in its name wins.
struct NamedOutput {
  std::string bytes;
  std::string name;  ///< for messages
  std::string choice;

  [[nodiscard]] NamedFile as_file(const TableFormat& format) const {
    return {bytes, name, format, choice};
  }
};
NamedOutput named_output(const Output& output, const std::string& declared);

/// The message, and the end of the run's log under it.
std::string with_log(std::string_view message, std::string_view log);

}  // namespace reprove::suite_file
