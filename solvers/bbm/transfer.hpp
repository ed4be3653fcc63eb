// From a function on the old mesh to coefficients on the new one. Both cover the same domain.
#pragma once

#include "reprove/solvers/bbm/space.hpp"

namespace reprove::bbm {

Vector interpolated(const PiecewiseCubic& u, const Space& to);

/// The monotone cubic Hermite interpolant through a function's values at the nodes of its space.
PiecewiseCubic pchip(const Space& space, const Vector& u);

/// The integrals of u against the new basis: the paper's C u, found without storing C.
Vector tested(const PiecewiseCubic& u, const Space& to);

/// The L2 projection. `A` is the new space's.
Vector projected(const PiecewiseCubic& u, const Space& to, const BandSolver& A);

/// The nearest function in L2 with the same H2, section 3.1. Throws StepFailure if none is found.
Vector preserved(const PiecewiseCubic& u, const Space& to, const BandSolver& A);

}  // namespace reprove::bbm
