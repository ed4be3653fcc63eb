// A user's program under another rounding mode.
#pragma once

#include <set>

#include "reprove/harness/base/process.hpp"

namespace reprove::suite_file {

struct Rounding {
  std::string mode;       ///< as base/rounding_log.hpp names it
  Path library;           ///< to preload
  double time_limit = 0;  ///< for each command; a loop that waits for x + h == x may never end
};

/// Runs commands under the mode, and finds out where it did not take hold.
class RoundedRun {
 public:
  /// Throws Error if the library cannot be preloaded.
  explicit RoundedRun(Rounding rounding);

  ProcessResult run(Command command);

  /// A phrase for each program that computed under the usual mode.
  [[nodiscard]] Strings escapes() const { return {escapes_.begin(), escapes_.end()}; }

 private:
  void read_log(int first_process, const std::string& first_program);

  Rounding rounding_;
  ScratchFolder folder_;
  std::set<std::string> escapes_;
};

}  // namespace reprove::suite_file
