// An ensemble's table and figure in the report.
#pragma once

#include "reprove/harness/analysis/permutation.hpp"
#include "reprove/harness/check/results/results.hpp"

namespace reprove {

Appendix statistics_appendix(const EnsembleResult& ensemble);

/// Both distributions of the statistics that differ most. There is a sample for each statistic.
Figure distributions_figure(const EnsembleResult& ensemble, const std::vector<TwoSamples>& samples);

}  // namespace reprove
