// What one table of a suite file gave in each run.
#pragma once

#include <memory>

#include "reprove/harness/calibrate/spread.hpp"
#include "reprove/harness/check/suite.hpp"

namespace reprove::calibration {

/// How a run fares against the first under some tolerances.
struct Excess {
  double ratio = 0;   ///< the largest difference over what is allowed; infinite if none would do
  std::string cause;  ///< where that is, and its size

  [[nodiscard]] bool fails() const { return ratio > 1; }
  [[nodiscard]] std::string describe() const {
    return std::isinf(ratio) ? cause
                             : fmt::format("{}, which is {:.2g} times its tolerance", cause, ratio);
  }
};

Excess worst_of(const Comparison& comparison);

inline bool holds_fields(const Suite& suite) {
  return suite.table->output && suite.table->output->given.holds_fields();
}

/// A finished run of one table.
struct SuiteRun {
  const Suite& suite;
  const Runner& runner;
  const std::vector<Job>& jobs;  ///< those that it waited for, if its cells have none of their own
};

class Samples {
 public:
  Samples(const Samples&) = delete;
  Samples& operator=(const Samples&) = delete;
  virtual ~Samples() = default;

  /// Each rerun in turn. Throws Error, and adds nothing, if it gave no value.
  virtual void add(const Rerun& rerun, const SuiteRun& run) = 0;
  virtual void add_nothing() = 0;

  /// The baseline as one more rerun. Returns what differs beyond the numbers. Throws Error.
  virtual std::string add_baseline() = 0;

  /// The rest is for when all have been added.
  virtual std::vector<Column> columns(const std::vector<Rerun>& reruns) = 0;

  /// Lays out each part's value with its stable digits, which are given as the parts are.
  virtual void show(const std::vector<std::vector<StableValue>>& parts,
                    Calibration& calibration) const = 0;

  [[nodiscard]] virtual Excess excess(std::size_t rerun,
                                      const std::vector<Proposal>& proposals) const = 0;

  /// The same for the first run against the baseline, which must exist. Throws Error.
  [[nodiscard]] virtual Excess excess_over_baseline(
      const std::vector<Proposal>& proposals) const = 0;

  /// What the reruns under other modes lacked, or gave in another shape.
  Strings findings;

 protected:
  Samples() = default;
};

/// These take the first run, and throw Error unless it gave every value.
std::unique_ptr<Samples> printed_samples(const SuiteRun& first);
std::unique_ptr<Samples> field_samples(const SuiteRun& first);

/// The programs in these jobs that did not take the rounding mode.
void add_escapes(const std::vector<Job>& jobs, const Runner& runner,
                 std::set<std::string>& escapes);

}  // namespace reprove::calibration
