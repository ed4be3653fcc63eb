// A variant of a test against its main run, with no baseline between them.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// Adds its verdicts to the main run's result, or the reason why there are none. Returns the reason
/// if the variant was skipped.
std::string judge_agreement(const Suite& main, const Agreement& agreement, const Runner& runner,
                            SuiteResult& result);

}  // namespace reprove
