// K (v - u) = dt G1(z) z - excess z / (z . z), with z = (u + v) / 2. The product with z gives
// H1(v) - H1(u) = -excess.
#include "reprove/solvers/bbm/schemes.hpp"

namespace reprove::bbm {
namespace {

void with_operator_at(const Vector& state, const Step& step, const Vector& v, Vector& out) {
  step.set_midpoint(v);
  step.operators.apply_G1(state, step.z, out);
  step.scale_and_correct(step.z, out);
  step.operators.solve_K(out);
}

}  // namespace

void dg1(const Step& step, const Vector& v, Vector& out) { with_operator_at(step.z, step, v, out); }

// The cheaper choice that section 4.2 mentions.
void dg1_frozen(const Step& step, const Vector& v, Vector& out) {
  with_operator_at(step.u, step, v, out);
}

}  // namespace reprove::bbm
