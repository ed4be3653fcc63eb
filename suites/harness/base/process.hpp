#pragma once

#include <functional>
#include <string>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {

/// A program to run. No shell is involved, and standard input is empty.
struct Command {
  Strings arguments;        ///< the first is a name on its own PATH, or a path from `folder`
  Path folder;              ///< the working directory; empty for ours
  Strings environment;      ///< NAME=value, added to ours
  double time_limit = 600;  ///< seconds
  std::size_t output_limit = 64 * mebibyte;  ///< for both streams together
  std::function<void()> while_waiting;       ///< called often; may throw, which ends the program
  bool is_measured = false;  ///< its peak memory is then its own, and only its last lines are kept
};

struct ProcessResult {
  int exit_status = -1;  ///< -1 unless the program ended by itself
  std::string failure;   ///< empty after exit status 0; otherwise what happened, as a phrase
  std::string out;
  std::string err;
  bool was_killed = false;  ///< by a SIGKILL or SIGTERM that we did not send; or its shell says so
  bool printed_too_much = false;
  int id = 0;  ///< that the process had
  double seconds = 0;
  double cpu_seconds = 0;  ///< with those of the children that it waited for
  double peak_bytes = 0;   ///< resident, in the largest of those processes

  /// The last lines of both streams, fit to print.
  [[nodiscard]] std::string log_tail() const;

  /// Returns standard output, or throws Error: "WHAT exited with status 1", and the log's tail.
  std::string require_success(const std::string& what) &&;
};

/// Runs the command in a session of its own, and leaves no process of that session behind.
ProcessResult run_process(const Command& command);

/// The file that a shell in that folder, with those further variables, would run; empty if none.
Path find_program(const std::string& name, const Path& folder = {},
                  const Strings& environment = {});

/// The arguments that run a shell's script, so that it fails if any part of a pipe does.
Strings in_a_shell(const std::string& script);

/// Also ends the processes that have made groups of their own, as timeout and mpirun do.
void kill_session(int leader);

/// The words as a POSIX shell would have to be given them.
std::string shell_words(const Strings& words);

}  // namespace reprove
