// K (v - u) = dt (G1(u) u + G1(v) v) / 2
#include "reprove/solvers/bbm/schemes.hpp"

namespace reprove::bbm {

void trapezoidal(const Step& step, const Vector& v, Vector& out) {
  if (step.is_first_round) step.operators.apply_G1(step.u, step.u, step.y);
  step.operators.apply_G1(v, v, out);
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = step.dt * (step.y[i] + out[i]) / 2;
  step.operators.solve_K(out);
}

}  // namespace reprove::bbm
