#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// Runs the plan's jobs and judges every suite. A failure is part of the results, not an exception.
Results check(const Plan& plan, Runner& runner);

}  // namespace reprove
