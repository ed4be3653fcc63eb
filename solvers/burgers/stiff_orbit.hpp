#pragma once

#include <array>
#include <vector>

namespace reprove::burgers {

/// Points (U, q, z) of the viscous orbit from U = 1 - 1e-7 to 1e-9, where q = (S - K) / (1 - U).
std::vector<std::array<double, 3>> integrate_orbit(double A, double eps, double first_q);

}  // namespace reprove::burgers
