#pragma once

#include "reprove/solvers/stepping/tableau.hpp"

namespace reprove::stepping {

/// The classical fourth-order method.
inline auto rk4() {
  const Row<1> a2{1.0 / 2};
  const Row<2> a3{0.0, 1.0 / 2};
  const Row<3> a4{0.0, 0.0, 1.0};
  const Row<4> b{1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
  const Row<4> c{0.0, 1.0 / 2, 1.0 / 2, 1.0};
  return runge_kutta<4>(b, c, a2, a3, a4);
}

}  // namespace reprove::stepping
