#pragma once

#include "reprove/harness/check/results/results.hpp"
#include "reprove/harness/compare/observer.hpp"

namespace reprove {

/// Adds a table of how each field fared, and pictures of the differences.
void report_fields(const GoldenVerdict& verdict, const Differences& differences,
                   SuiteResult& result);

}  // namespace reprove
