// v - u = dt K^-1 G2 K^-1 g - excess g / (g . g), with the discrete gradient g of H2. The product
// with g gives H2(v) - H2(u) = -excess.
#include "reprove/solvers/bbm/schemes.hpp"

namespace reprove::bbm {

void dg2(const Step& step, const Vector& v, Vector& out) {
  Vector& g = step.z;
  step.operators.H2_gradient(step.u, v, g);
  step.H2_flow(g, out);
  step.scale_and_correct(g, out);
}

}  // namespace reprove::bbm
