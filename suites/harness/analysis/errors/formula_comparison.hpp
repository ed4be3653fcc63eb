#pragma once

#include "reprove/harness/analysis/errors/placing.hpp"
#include "reprove/harness/compare/compare.hpp"

namespace reprove::equations {

/// Holds the sampling's field to a formula in x, y, z and t, at each of its times unless one is
/// chosen. A note gives the norms of the error at the last. Throws Error.
Comparison compare_with_formula(const std::string& formula, const Dataset& actual,
                                const Sampling& sampling, const CompareOptions& options);

}  // namespace reprove::equations
