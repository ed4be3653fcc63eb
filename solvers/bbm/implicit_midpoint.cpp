// v - u = dt K^-1 G2 K^-1 grad H2(z), with z = (u + v) / 2. In the other form the midpoint rule
// would be DG1, and keep H1.
#include "reprove/solvers/bbm/schemes.hpp"

namespace reprove::bbm {

void implicit_midpoint(const Step& step, const Vector& v, Vector& out) {
  step.set_midpoint(v);
  step.operators.H2_gradient(step.z, step.z, out);
  step.H2_flow(out, out);
  for (double& value : out) value *= step.dt;
}

}  // namespace reprove::bbm
