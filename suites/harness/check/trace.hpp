#pragma once

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/run/runner.hpp"

namespace reprove {

/// After a check: each of the suite's jobs, and under it the values that it gave, with their
/// sources.
std::string trace(const Suite& suite, const std::vector<Job>& jobs, const Runner& runner);

}  // namespace reprove
