#pragma once

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

/// The two-stage strong-stability-preserving method (Heun's).
inline auto ssprk2() {
  const Row<1> a2{1.0};
  const Row<2> b{1.0 / 2, 1.0 / 2};
  const Row<2> c{0.0, 1.0};
  return runge_kutta<2>(b, c, a2);
}

}  // namespace reprove::stepping
