// No factor on our side makes up for a 0 on the solver's, so that must be read off its solution.
#pragma once

#include "reprove/harness/analysis/equations/suspects.hpp"
#include "reprove/harness/analysis/errors/error_field.hpp"

namespace reprove::terms {

/// By the name of an unknown or of its component.
using SolutionErrors = std::map<std::string, equations::ErrorField>;

/// The size of a formula for the solver's solution, as a share of that for the exact one. It is
/// taken along a side of the domain, or else within it.
double share_in_solver(const equations::Equation& equation, const equations::Suspect& data,
                       const SolutionErrors& errors, const std::optional<equations::Side>& side);

}  // namespace reprove::terms
