// From the profiles of two sides to the functions that grew.
#pragma once

#include <array>

#include "reprove/harness/bench/blame.hpp"
#include "reprove/harness/bench/profile/profile.hpp"
#include "reprove/harness/bench/statistics.hpp"

namespace reprove::bench {

/// For each side, a profile from each pair of runs. There is one pair if the costs are exact.
using Rounds = std::array<std::vector<Profile>, 2>;

/// The logarithm of the ratio of their totals.
Estimate growth_of(const Rounds& rounds);

/// Fills in the totals. If the profiles grow by half of `expected` or more, which is a fraction of
/// the first, it also names the functions whose growth stands out from the noise.
void lay_blame(const Rounds& rounds, double expected, Blame& blame);

}  // namespace reprove::bench
