#pragma once

#include <string>

#include "reprove/harness/check/results/figure.hpp"
#include "reprove/solvers/wave2d/grid.hpp"

namespace reprove::wave2d {

/// Sampled at up to 192 points a side.
Plot heat_map(const GridFunction& function, const std::string& title, const std::string& quantity);

/// Rods along (cos u, sin u).
Plot director_field(const GridFunction& u, const std::string& title);

}  // namespace reprove::wave2d
