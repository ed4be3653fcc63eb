// What a calibration has to say besides its tolerances, in sentences.
#pragma once

#include "reprove/harness/calibrate/spread.hpp"

namespace reprove::calibration {

/// What is fragile in the column, and whether its tolerance guards anything.
Strings findings_in(const Column& column, const ColumnSpread& spread,
                    const std::vector<Rerun>& reruns, double margin);

/// "the rounding mode did not take hold in ..."
std::string escape_of(const std::set<std::string>& programs);

}  // namespace reprove::calibration
