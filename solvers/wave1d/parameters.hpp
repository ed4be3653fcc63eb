#pragma once

#include "reprove/solvers/parameters.hpp"
#include "reprove/solvers/wave1d/case.hpp"

namespace reprove::wave1d {

Parameters parameters(Case& run);

/// The run's name, with its defaults filled in, so that equal runs get equal names.
std::string describe(const Case& run);

}  // namespace reprove::wave1d
