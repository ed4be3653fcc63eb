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
  [[nodiscard]] std::string row_in_words(const Strings& labels) const;
  void require_known_blank_rows(const TableSpec& spec, const GoldenTable& baseline);
  void require_whole_output(const TableShape& shape, const GoldenTable& golden);
  [[nodiscard]] ClaimResult judge_claim(const Claim& claim, const Runner& runner) const;
  void read_published(const TableSpec& spec, const Path& file);

  const Suite& suite_;
  std::optional<GoldenTable> published_;
  std::optional<GoldenTable> baseline_;
  std::vector<Strings> published_rows_left_out_;
  Strings errors_;
  Strings notes_;
  Strings failures_;
  bool can_judge_ = true;
};

}  // namespace reprove
