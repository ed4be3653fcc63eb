#pragma once

#include <optional>

#include "reprove/harness/check/golden.hpp"
#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// Turns one suite's job outputs into verdicts. It reads the golden files when it is made, so that
/// a suite whose published table is unreadable need not be computed.
class Judge {
 public:
  explicit Judge(const Suite& suite);

  [[nodiscard]] bool can_judge() const { return can_judge_; }

  /// If can_judge(), the runner must have run the suite's jobs.
  [[nodiscard]] SuiteResult judge(const Runner& runner) const;

  /// The suite's table with its published values and no others. Throws Error if they are
  /// unreadable.
  [[nodiscard]] TableResult published_only() const;

 private:
  [[nodiscard]] TableResult golden_values(const TableSpec& spec) const;
  [[nodiscard]] TableResult judge_table(const TableSpec& spec, const Runner& runner) const;

  [[nodiscard]] ClaimResult judge_claim(const Claim& claim, const Runner& runner) const;
  static void name_what_has_no_value(SuiteResult& result);
  void name_what_has_no_baseline(SuiteResult& result) const;

  const Suite& suite_;
  std::optional<GoldenTable> published_;
  std::optional<GoldenTable> baseline_;
  Remarks remarks_;
  Strings errors_;
  bool can_judge_ = true;
};

/// A result with the suite's names and files, and no verdicts.
SuiteResult unjudged(const Suite& suite);

}  // namespace reprove
