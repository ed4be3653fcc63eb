#pragma once

#include "reprove/solvers/parameters.hpp"
#include "reprove/solvers/wave2d/case.hpp"

namespace reprove::wave2d {

Parameters parameters(Case& run);

/// The same case with every default filled in. Throws BadParameter.
Case completed(Case run);

/// The run's name, with its defaults filled in, so that equal runs get equal names.
std::string describe(const Case& run);

}  // namespace reprove::wave2d
