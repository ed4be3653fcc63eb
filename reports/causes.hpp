// The diagnoses of failing tests, in words.
#pragma once

#include "reprove/harness/check/results/results.hpp"

namespace reprove::reports {

struct CauseGroup {
  std::string heading;  ///< "Round-off (3 tests)"
  std::vector<const SuiteResult*> tests;
};

/// Those that have any tests, the real changes first.
std::vector<CauseGroup> cause_groups(const Results& results);

/// A sentence each for how large the difference is, where it starts, what is different about the
/// run, and what to do.
Strings sentences_of(const Diagnosis& diagnosis);

}  // namespace reprove::reports
