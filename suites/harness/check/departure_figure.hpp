// The series that first leaves its baseline, as a figure.
#pragma once

#include "reprove/harness/check/golden/golden.hpp"

namespace reprove {

/// Nothing unless a series of some length has a value that fails.
std::optional<Figure> departure_figure(const Golden& baseline, const TableSpec& spec,
                                       const Comparison& found);

/// Only the first tests keep theirs, since hundreds would make a report slow to write and to open.
void limit_failure_figures(std::vector<SuiteResult>& tests);

}  // namespace reprove
