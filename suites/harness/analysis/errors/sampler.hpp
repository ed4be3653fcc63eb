#pragma once

#include "reprove/harness/analysis/errors/error_field.hpp"

namespace reprove::equations {

/// Gives each value its position, its weight and its exact counterpart. Throws Error.
ErrorField beside_exact(const PlacedField& placed, const Equation& equation,
                        const formulas::Evaluator& exact, std::optional<double> time);

/// The largest magnitude, NaN aside.
double largest_of(const std::vector<double>& values);

}  // namespace reprove::equations
