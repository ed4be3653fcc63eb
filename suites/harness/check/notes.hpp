// What a judged suite's reader must be told besides its verdicts.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// Names the cells with a tolerance of their own, and what has no value or no baseline.
void add_notes(const Suite& suite, bool has_baseline, SuiteResult& result);

}  // namespace reprove
