#pragma once

#include "reprove/harness/check/last_runs.hpp"
#include "reprove/harness/check/suite.hpp"

namespace reprove {

struct Checking {
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  LastRuns last;                  ///< to start long tests first, and to tell new failures
  bool releases_outputs = false;  ///< once their tests are judged
  /// A line of progress for a test that has just ended, as the so-manieth. May be empty.
  std::function<std::string(const SuiteResult&, std::size_t)> announce;
};

/// Runs the plan's jobs, and judges each suite file's test as soon as its runs have ended. A
/// failure is part of the results, not an exception.
Results check(const Plan& plan, Runner& runner, const Checking& checking = {});

/// Notes in the results what the runner has done since `start`.
void record_work(const Runner& runner, std::chrono::steady_clock::time_point start,
                 Results& results);

}  // namespace reprove
