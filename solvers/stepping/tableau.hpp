#pragma once

#include <array>
#include <cstddef>

namespace reprove::stepping {

/// The Butcher tableau of an explicit Runge-Kutta method. Its nodes are the row sums of a.
template <std::size_t Stages, std::size_t Order>
struct Tableau {
  std::array<std::array<double, Stages>, Stages> a;
  std::array<double, Stages> b;
};

}  // namespace reprove::stepping
