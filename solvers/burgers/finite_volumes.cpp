// Ours: the thesis says only that its finite volumes are of first order and TVD. With
// r = 1 / (alpha + s) the system is in conservation form,
//
//     u_t + (u^2/2 - s)_x = 0,    r_t + (r u)_x = 0,
//
// and this is Roe's wave propagation for it. Updating s itself would give moving shocks the wrong
// heights.
#include <algorithm>
#include <cmath>

#include "reprove/solvers/burgers/transport.hpp"

namespace reprove::burgers {
namespace {

struct Node {
  double u = 0;
  double w = 0;
  double a = std::sqrt(w);
  double r = 1 / w;
};

struct Change {
  double u = 0;
  double r = 0;
};

}  // namespace

void finite_volumes(const Fields& q, double alpha, double n, Fields& next) {
  Node left{q.u[0], alpha + q.s[0]};
  Change of_left;
  for (Index i = 0; i + 1 < q.size(); ++i) {
    const Node right{q.u[i + 1], alpha + q.s[i + 1]};
    const double u = (left.u + right.u) / 2;
    const double a = std::sqrt((left.w + right.w) / 2);
    const double stress_jump = (q.s[i + 1] - q.s[i]) / a;
    Change of_right;
    for (const double p : {-1.0, 1.0}) {
      const double speed = u + p * a;
      const double strength = (right.u - left.u - p * stress_jump) / 2;
      const Change wave{strength, strength * p * a * left.r * right.r};
      // Harten and Hyman's entropy fix.
      const double psi = std::max(
          std::abs(speed), std::max(speed - (left.u + p * left.a), right.u + p * right.a - speed));
      of_left = {of_left.u + (speed - psi) * wave.u, of_left.r + (speed - psi) * wave.r};
      of_right = {of_right.u + (speed + psi) * wave.u, of_right.r + (speed + psi) * wave.r};
    }
    next.u[i] = left.u - n / 2 * of_left.u;
    next.s[i] = 1 / (left.r - n / 2 * of_left.r) - alpha;
    left = right;
    of_left = of_right;
  }
}

}  // namespace reprove::burgers
