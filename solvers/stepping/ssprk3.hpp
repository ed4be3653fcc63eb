#pragma once

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

/// The three-stage strong-stability-preserving method of Shu and Osher.
inline auto ssprk3() {
  const Row<1> a2{1.0};
  const Row<2> a3{1.0 / 4, 1.0 / 4};
  const Row<3> b{1.0 / 6, 1.0 / 6, 2.0 / 3};
  const Row<3> c{0.0, 1.0, 1.0 / 2};
  return runge_kutta<3>(b, c, a2, a3);
}

}  // namespace reprove::stepping
