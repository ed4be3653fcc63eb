// Vector twins of the costliest parts of a step. They do the plain code's operations in its order,
// and so give its bits on every SIMD target.
#pragma once

#include "reprove/solvers/burgers/speeds.hpp"

namespace reprove::burgers::tuned {

void finite_volumes(const Fields& q, double alpha, double n, Fields& next);
void lax_wendroff(const Fields& q, double alpha, double n, Fields& next);
void flux_lax_wendroff(const Fields& q, double alpha, double n, Fields& next);
double fastest_speed(const Fields& q, double alpha, Bounds bounds);

}  // namespace reprove::burgers::tuned
