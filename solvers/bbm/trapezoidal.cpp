// K (v - u) = dt (G1(u) u + G1(v) v) / 2
#include "reprove/solvers/bbm/schemes.hpp"

namespace reprove::bbm {

void trapezoidal(const Step& step, const Vector& v, Vector& out) {
  if (step.is_first_round) apply_G1(step.space, step.u, step.u, step.y);
  apply_G1(step.space, v, v, out);
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = step.dt * (step.y[i] + out[i]) / 2;
  step.K.solve(out);
}

}  // namespace reprove::bbm
