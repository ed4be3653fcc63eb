// A guess at whether a check failed only by round-off. It decides no verdict.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// For values whose largest magnitude is `peak`.
bool may_be_round_off(double difference, double peak, bool is_single = false);

/// Whether cells have left the baseline, and each by about round-off or its last printed digit.
bool fails_by_round_off(const TableSpec& spec, const TableResult& table, const Runner& runner);

/// Empty for a built-in suite.
std::string advice_to_calibrate(const Suite& suite);

}  // namespace reprove
