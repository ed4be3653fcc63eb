#pragma once

#include "reprove/solvers/wave1d/state.hpp"

namespace reprove::wave1d {

/// Point values at the cell centres, with u_x from its formula, in the scheme's own variables.
State initial_state(const Discretisation& d, Problem problem);

}  // namespace reprove::wave1d
