#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// The suite's ensemble against that of its baseline. Returns whether there is a baseline.
bool judge_ensemble(const Suite& suite, SuiteResult& result);

}  // namespace reprove
