// An equation's formulas, evaluated for the solution that a solver gave.
#pragma once

#include "reprove/harness/analysis/equations/change.hpp"
#include "reprove/harness/analysis/errors/error_field.hpp"

namespace reprove::terms {

/// By the name of an unknown or of its component.
using SolutionErrors = std::map<std::string, equations::ErrorField>;

/// The size of a formula, or of its change since the start, as a share of that for the exact
/// solution. It is taken along a side of the domain, or else within it.
double share_in_solver(const equations::Equation& equation, const equations::DataChange& data,
                       const SolutionErrors& errors, const std::optional<equations::Side>& side,
                       bool since_start);

}  // namespace reprove::terms
