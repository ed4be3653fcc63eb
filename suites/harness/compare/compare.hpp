// The one comparison. Every command, and the matcher, makes this call.
#pragma once

#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/compare/observer.hpp"
#include "reprove/harness/formats/read.hpp"

namespace reprove {

/// Aligns and judges. It passes only if nothing differs, but for what docs/tables.md lists. Throws
/// Error if a file cannot be read, if the two are of kinds that cannot be compared, or if an option
/// fits nothing or could fail nothing.
Comparison compare(const Dataset& expected, const Dataset& actual,
                   const CompareOptions& options = {}, const Observer& observer = {});

/// Reads both, and compares them. The expected one is picked from as the actual one is.
Comparison compare(DataFile expected, DataFile actual, const CompareOptions& options = {},
                   const Observer& observer = {}, bool may_map = false);

/// Throws Error for a tolerance that could fail next to nothing, as a lost minus sign makes one.
void require_sensible(const Tolerance& tolerance);

}  // namespace reprove
