// The thesis does not say how it treats viscosity. An implicit step keeps the time step of the
// waves.
#include "reprove/solvers/burgers/transport.hpp"

namespace reprove::burgers {

// Elimination in place. The matrix changes with dt in every step, so there is no factor to keep.
void diffuse(State& u, double mu, State& scratch) {
  const Index last = std::ssize(u) - 1;
  State& upper = scratch;
  upper[0] = 0;
  double old_left = u[0];
  double pivot = 0;
  for (Index i = 1; i < last; ++i) {
    const double right_side = u[i] + mu * (old_left - 2 * u[i] + u[i + 1]);
    // The pivots soon settle, and from then on no node waits for a division.
    if (i == 1 || upper[i - 1] != upper[i - 2]) pivot = 1 / (1 + 2 * mu - mu * upper[i - 1]);
    old_left = u[i];
    upper[i] = mu * pivot;
    u[i] = (right_side + mu * u[i - 1]) * pivot;
  }
  for (Index i = last - 1; i > 0; --i) u[i] += upper[i] * u[i + 1];
}

}  // namespace reprove::burgers
