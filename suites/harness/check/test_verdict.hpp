// The verdict on a test as a whole: its outputs, its variants, and what is expected of it.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// The runner must have run its jobs, unless its published table is unreadable.
SuiteResult judge_test(const PlannedSuite& planned, const Runner& runner);

/// Fails the test for each golden file that has been written since it was planned.
void guard_golden_files(const Suite& declared, SuiteResult& result);

}  // namespace reprove
