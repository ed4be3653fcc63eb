#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

inline constexpr std::size_t max_combinations = 4096;

/// Searches each table's conventions for those that reproduce its published values, spending at
/// most `budget` seconds on each table. The results hold the table under the best fits, and the
/// explanation. Suites without published values are passed over; throws Error if all are such.
Results explain(const Plan& plan, Runner& runner, double budget);

}  // namespace reprove
