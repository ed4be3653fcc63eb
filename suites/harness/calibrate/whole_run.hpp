#pragma once

#include "reprove/harness/calibrate/samples.hpp"
#include "reprove/harness/suite_file/suite_file.hpp"

namespace reprove::calibration {

/// Every table of a plan, as a runner has computed it.
class WholeRun {
 public:
  /// Runs it afresh. Nothing is read from the cache, whose entry may be older than a library of the
  /// program's, and nothing is put there.
  WholeRun(const Plan& plan, RunOptions options);

  /// Each table, and each output of a test that has several.
  [[nodiscard]] std::vector<const Suite*> tables() const;

  /// Throws Error if its one run failed.
  [[nodiscard]] SuiteRun of(const std::string& id) const;

  /// The test of that id, or that has such an output.
  [[nodiscard]] const Suite& test(const std::string& id) const {
    return by_id_.at(id).first->suite;
  }

  /// For the same tests under that mode, each with a time limit from what it took here.
  [[nodiscard]] Variation rounded(const std::string& mode, const Path& library) const;

  [[nodiscard]] Runner& runner() { return runner_; }

 private:
  struct Test {
    Suite suite;
    std::vector<Job> waited_for;
    double longest_run = 0;
  };

  Runner runner_;
  std::vector<Test> tests_;
  std::map<std::string, std::pair<const Test*, const Suite*>> by_id_;
};

/// The three other modes, each as "rounding upward" and so on, with its name for the library.
std::vector<std::pair<Rerun, std::string>> rounding_reruns();

}  // namespace reprove::calibration
