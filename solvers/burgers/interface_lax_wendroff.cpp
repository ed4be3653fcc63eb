// Ours. Each interface sends -n/2 (f -+ n B f) to its two nodes, where f = B [q], and
// B = [[u, -1], [-w, u]] is taken at the mean of the two.
#include "reprove/solvers/burgers/transport.hpp"

#include "reprove/solvers/burgers/model.hpp"

namespace reprove::burgers {

void interface_lax_wendroff(const Fields& q, double alpha, double n, Fields& next) {
  Point from_left;
  for (Index i = 0; i + 1 < q.size(); ++i) {
    const double u = (q.u[i] + q.u[i + 1]) / 2;
    const double w = alpha + (q.s[i] + q.s[i + 1]) / 2;
    const auto B = [&](Point v) { return Point{u * v.u - v.s, u * v.s - w * v.u}; };
    const Point f = B({q.u[i + 1] - q.u[i], q.s[i + 1] - q.s[i]});
    const Point Bf = B(f);
    next.u[i] = q.u[i] - n / 2 * (from_left.u + (f.u - n * Bf.u));
    next.s[i] = q.s[i] - n / 2 * (from_left.s + (f.s - n * Bf.s));
    from_left = {f.u + n * Bf.u, f.s + n * Bf.s};
  }
}

}  // namespace reprove::burgers
