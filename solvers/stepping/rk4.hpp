#pragma once

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

/// The classical fourth-order method.
inline constexpr Tableau<4, 4> rk4{.a = {{{}, {1.0 / 2}, {0, 1.0 / 2}, {0, 0, 1.0}}},
                                   .b = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}};

}  // namespace reprove::stepping
