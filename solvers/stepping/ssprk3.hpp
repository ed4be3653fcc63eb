#pragma once

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

/// The three-stage strong-stability-preserving method of Shu and Osher.
inline constexpr Tableau<3, 3> ssprk3{.a = {{{}, {1.0}, {1.0 / 4, 1.0 / 4}}},
                                      .b = {1.0 / 6, 1.0 / 6, 2.0 / 3}};

}  // namespace reprove::stepping
