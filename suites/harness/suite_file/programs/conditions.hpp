// What a run needs before it starts, and what its exit status and its log must be.
#pragma once

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/suite_file/description.hpp"
#include "reprove/harness/suite_file/programs/placeholders.hpp"

namespace reprove::suite_file {

/// With its placeholders filled, though it may still hold the marks.
struct Conditions {
  struct Need {
    Strings words;  ///< a program or a file, or else a command
    bool is_command = false;
  };

  std::vector<Need> needs;
  std::vector<int> exit_statuses;  ///< of the last command; only 0 if there are none
  Strings log_has, log_lacks, skip_if_log;

  static Conditions from(const RunDescription& described, const Bindings& bindings);

  /// Every text that may hold placeholders.
  static Texts texts_of(const RunDescription& described);

  /// For a job's code.
  [[nodiscard]] std::string fingerprint() const;

  /// "needs ccx", for the first that is not met; else empty. Each command is tried only once.
  [[nodiscard]] std::string unmet_need(const Path& here, const Strings& environment) const;

  /// These two are empty if there is no such reason. The log is both of the streams.
  [[nodiscard]] std::string reason_to_skip(const ProcessResult& result) const;
  [[nodiscard]] std::string failure_of(const ProcessResult& result, bool is_last_command) const;

  /// Takes those of `log_has` that this log meets off the list.
  void strike_off(const ProcessResult& result);
};

/// Throws SuiteMistake unless it is a regular expression.
void require_log_pattern(const Text& pattern);

}  // namespace reprove::suite_file
