// No factor on our side makes up for a 0 on the solver's, so that must be read off its solution.
#pragma once

#include "reprove/harness/explain/terms/fitting.hpp"

namespace reprove::terms {

struct MissingData {
  std::vector<equations::Suspect> shown;  ///< that the solver has as 0
  Strings unused;  ///< and others that its output does not depend on, which may be as it should be
};

/// Among fits of which none cures the error.
MissingData missing_data(const std::vector<Fit>& fits, const Experiment& experiment);

}  // namespace reprove::terms
