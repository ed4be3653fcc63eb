// What makes a manufactured solution a good one.
#pragma once

#include "reprove/harness/analysis/equations/derivation.hpp"

namespace reprove::equations {

/// The same with a solution that is smooth, positive and varies in every way. Its unknowns are the
/// equation's, or else named as its operators. Throws Error.
Equation with_suggested_solution(const Equation& equation);

/// "solution = { u = ... }"
std::string solution_line(const Equation& equation);

/// Throws Error if a formula is not finite in the domain, or if the solution makes a term vanish.
void require_sound_solution(const Equation& equation);

/// At some points of the domain that no symmetry relates.
std::vector<double> sampled(const Exprs& parts, const Equation& equation, double shift = 0);

/// Whether all are zero there, or round-off.
bool vanishes(const Exprs& parts, const Equation& equation);

}  // namespace reprove::equations
