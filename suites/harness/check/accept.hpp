#pragma once

#include <vector>

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/compare/revision.hpp"

namespace reprove {

/// What it takes to make these results the baselines. Values within tolerance, and those that the
/// tier left out, stay as they are. Throws Error, before anything is written, if something could
/// not be computed or a baseline is a file that may not be replaced. With `replaces`, a user's own
/// may.
std::vector<Revision> revisions(const Plan& plan, const Results& results, const Runner& runner,
                                bool replaces = false);

}  // namespace reprove
