#pragma once

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

/// The explicit midpoint rule.
inline constexpr Tableau<2, 2> midpoint{.a = {{{}, {1.0 / 2}}}, .b = {0, 1.0}};

}  // namespace reprove::stepping
