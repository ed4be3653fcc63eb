#pragma once

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

/// The two-stage strong-stability-preserving method (Heun's).
inline constexpr Tableau<2, 2> ssprk2{.a = {{{}, {1.0}}}, .b = {1.0 / 2, 1.0 / 2}};

}  // namespace reprove::stepping
