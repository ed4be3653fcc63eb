#include "reprove/solvers/bbm/gradients.hpp"

#include <numeric>

#include "reprove/solvers/marching.hpp"

namespace reprove::bbm {

double H1(const PiecewiseCubic& u) {
  return u.integral([](double v, double v_x) { return (v * v + v_x * v_x) / 2; });
}

double H2(const PiecewiseCubic& u) {
  return u.integral([](double v, double /*v_x*/) { return v * v * (3 + v); }) / 6;
}

double mass(const PiecewiseCubic& u) {
  return u.integral([](double v, double /*v_x*/) { return v; });
}

void apply_G1(const Space& space, const Vector& u, const Vector& z, Vector& out) {
  space.test(
      [&](Index e) {
        return [a = space.piece(u, e), b = space.piece(z, e),
                scale = -1 / (3 * space.mesh().h(e))](double xi) {
          return scale * ((3 + 2 * a(xi)) * b.slope(xi) + a.slope(xi) * b(xi));
        };
      },
      out);
}

void apply_G2(const Space& space, const Vector& y, Vector& out) {
  space.test(
      [&](Index e) {
        return [p = space.piece(y, e), d = 1 / space.mesh().h(e)](double xi) {
          return d * (d * d * p.third_derivative() - p.slope(xi));
        };
      },
      out);
}

void H2_gradient(const Space& space, const Vector& a, const Vector& b, Vector& out) {
  space.test(
      [&](Index e) {
        return [from = space.piece(a, e), to = space.piece(b, e)](double xi) {
          const double p = from(xi);
          const double q = to(xi);
          return (p + q) / 2 + (p * p + p * q + q * q) * (1.0 / 6);
        };
      },
      out);
}

double dot(const Vector& a, const Vector& b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace reprove::bbm
