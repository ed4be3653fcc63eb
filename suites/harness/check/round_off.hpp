// A guess at whether a check failed only by round-off. It decides no verdict.
#pragma once

#include "reprove/harness/compare/comparison.hpp"

namespace reprove {

/// Whether values have failed, and each by about round-off or its last printed digit.
bool fails_by_round_off(const Comparison& comparison);

}  // namespace reprove
