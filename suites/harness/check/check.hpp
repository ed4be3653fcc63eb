#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// Runs the plan's jobs and judges every suite. A failure is part of the results, not an exception.
Results check(const Plan& plan, Runner& runner,
              std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now());

/// Notes in the results what the runner has done since `start`.
void record_work(const Runner& runner, std::chrono::steady_clock::time_point start,
                 Results& results);

}  // namespace reprove
