// How sharp the tolerances are that a suite has now. See docs/calibrating.md.
#pragma once

#include "reprove/harness/calibrate/samples.hpp"
#include "reprove/harness/check/golden/traces.hpp"

namespace reprove::calibration {

/// The run against itself, which shows what each of its values is allowed.
Traces present_allowances(const SuiteRun& run);

/// Of one output. `noise` has the proposals for a margin of 1.
Grade grade_of(const std::string& test, const Traces& allowances,
               const std::vector<Proposal>& noise);

/// One for each test, which is as sharp as its sharpest output. The bluntest comes first.
std::vector<Grade> ranked(const std::vector<Grade>& outputs);

}  // namespace reprove::calibration
