// What the formats of a comparison of speed have in common.
#pragma once

#include "reprove/harness/bench/gate.hpp"

namespace reprove::reports {

std::string_view name(bench::Verdict verdict);
std::string unit_of(bench::Quantity quantity);
std::string with_unit(double value, bench::Quantity quantity);

/// Before, after, the ratio, its interval and the count of samples; all empty without samples.
Strings numbers_of(const bench::Change& change);

std::string_view opening(const bench::Outcome& outcome);
std::string conclusion(const bench::Outcome& outcome);
Strings legend(const bench::Outcome& outcome);

/// What the profiles add up to, or why nothing is blamed.
std::string in_short(const bench::Blame& blame);

/// "heat.c:12, in pow, called from step"; it may be empty.
std::string whereabouts(const bench::Suspect& suspect);

}  // namespace reprove::reports
