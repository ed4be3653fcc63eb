#pragma once

#include "reprove/harness/check/golden/golden.hpp"

namespace reprove {

/// Turns one suite's job outputs into verdicts. It reads the published file when it is made, so
/// that a suite whose published table is unreadable need not be computed.
class Judge {
 public:
  explicit Judge(const Suite& suite);

  [[nodiscard]] bool can_judge() const { return opening_.errors.empty(); }

  /// If can_judge(), the runner must have run the suite's jobs.
  [[nodiscard]] SuiteResult judge(const Runner& runner) const;

  /// The suite's table with its published values and no others. Throws Error if they are
  /// unreadable.
  [[nodiscard]] TableResult published_only() const;

 private:
  /// These return whether there was a baseline.
  bool judge_table(const TableSpec& spec, const Runner& runner, SuiteResult& result) const;
  bool judge_measures(SuiteResult& result) const;

  const Suite& suite_;
  SuiteResult opening_;
  std::optional<Golden> published_;
  std::optional<Match> in_paper_;
};

/// A result with the suite's names and files, and no verdicts.
SuiteResult unjudged(const Suite& suite);

}  // namespace reprove
