#pragma once

#include "reprove/solvers/bbm/case.hpp"
#include "reprove/solvers/parameters.hpp"

namespace reprove::bbm {

Parameters parameters(Case& run);

/// The run's name, with its defaults filled in, so that equal runs get equal names.
std::string describe(const Case& run);

}  // namespace reprove::bbm
