// Why a solver misses its order against a manufactured solution. See docs/equations.md.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove::terms {

/// Nothing unless such an order is refuted. The runner must hold the suite's runs, and is given
/// more for up to `budget` seconds.
std::optional<Diagnosis> find_wrong_term(const Suite& suite, const SuiteResult& result,
                                         Runner& runner, double budget);

}  // namespace reprove::terms
