// One table's calibration, from its samples to its proposals and findings.
#pragma once

#include "reprove/harness/calibrate/samples.hpp"

namespace reprove::calibration {

class TableNoise {
 public:
  /// Throws Error unless the run gave every value.
  explicit TableNoise(const SuiteRun& first);

  /// Each rerun in turn, with its run or the cause why there is none. Throws Error if a variant
  /// gave no value, since that may only be a misspelt path.
  void add(const Rerun& rerun, const std::function<SuiteRun()>& run);

  /// As one more rerun, which adds nothing to the noise. Throws Error.
  void add_baseline();

  /// Once all are added.
  void measure();

  /// A margin of 1 is just what the runs showed. Empty if the noise is unknown.
  [[nodiscard]] std::vector<Proposal> proposals(double margin) const;
  [[nodiscard]] Excess excess(std::size_t rerun, double margin) const;
  [[nodiscard]] const std::string& id() const { return heading_.id; }
  [[nodiscard]] bool is_measured() const { return unknown_.empty(); }
  [[nodiscard]] const std::string& why_unknown() const { return unknown_.at(0); }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<Rerun>& reruns() const { return reruns_; }
  [[nodiscard]] const std::string& lack_against_baseline() const { return lack_; }

  /// Whether every rerun gave the same rows and words.
  [[nodiscard]] bool keeps_its_shape() const {
    return samples_->findings.empty() && failures_.empty();
  }

  /// Fails if a run that must pass does not.
  [[nodiscard]] SuiteResult result(double margin) const;

 private:
  void require_evidence();
  [[nodiscard]] Strings findings(double margin) const;
  void judge_baseline(double margin, SuiteResult& result) const;

  Suite heading_;
  Path envelope_file_;
  std::unique_ptr<Samples> samples_;
  std::vector<Rerun> reruns_;
  std::vector<Column> columns_;
  std::vector<ColumnSpread> spreads_;
  Strings failures_;
  Strings unknown_;  ///< whose noise is, and why
  std::string lack_;
};

}  // namespace reprove::calibration
