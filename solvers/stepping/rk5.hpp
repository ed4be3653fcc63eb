#pragma once

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

/// A six-stage method of order five whose weights are Radau's quadrature. It amplifies small
/// imaginary eigenvalues slightly, so conservative runs gain a little energy.
inline constexpr Tableau<6, 5> rk5 = [] {
  constexpr double r = 2.449489742783178098;  // sqrt 6
  return Tableau<6, 5>{.a = {{{},
                              {4.0 / 11},
                              {9.0 / 50, 11.0 / 50},
                              {0, -11.0 / 4, 15.0 / 4},
                              {(81 + 9 * r) / 600, 0, (255 - 55 * r) / 600, (24 - 14 * r) / 600},
                              {(81 - 9 * r) / 600, 0, (255 + 55 * r) / 600, (24 + 14 * r) / 600}}},
                       .b = {4.0 / 36, 0, 0, 0, (16 + r) / 36, (16 - r) / 36}};
}();

}  // namespace reprove::stepping
