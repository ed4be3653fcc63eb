#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "reprove/solvers/stepping/leapfrog.hpp"
#include "reprove/solvers/stepping/midpoint.hpp"
#include "reprove/solvers/stepping/rk4.hpp"
#include "reprove/solvers/stepping/rk5.hpp"
#include "reprove/solvers/stepping/runge_kutta.hpp"
#include "reprove/solvers/stepping/ssprk2.hpp"
#include "reprove/solvers/stepping/ssprk3.hpp"
#include "reprove/solvers/stepping/verlet.hpp"

namespace reprove::stepping {
namespace {

// y' = y^2 cos t is nonlinear and depends on time, so it exercises every entry of a tableau.
template <class Stepper>
double error_at_one(Stepper stepper, int steps) {
  const auto system = [](const Vector& y, Vector& rate, double t) {
    rate[0] = y[0] * y[0] * std::cos(t);
  };
  Vector y{0.5};
  const double dt = 1.0 / steps;
  for (int n = 0; n < steps; ++n) stepper.do_step(system, y, n * dt, dt);
  return std::abs(y[0] - 1 / (2 - std::sin(1.0)));
}

template <class Stepper>
double observed_order(const Stepper& unused, int steps = 128) {
  return std::log2(error_at_one(unused, steps) / error_at_one(unused, 2 * steps));
}

TEST(Stepping, EveryMethodHasItsOrder) {
  EXPECT_NEAR(observed_order(runge_kutta(midpoint)), 2, 0.05);
  EXPECT_NEAR(observed_order(runge_kutta(ssprk2)), 2, 0.05);
  EXPECT_NEAR(observed_order(runge_kutta(ssprk3)), 3, 0.05);
  EXPECT_NEAR(observed_order(runge_kutta(rk4)), 4, 0.05);
  EXPECT_NEAR(observed_order(runge_kutta(rk5), 32), 5, 0.2);
  EXPECT_NEAR(observed_order(Leapfrog{}), 2, 0.05);
}

TEST(Stepping, LeapfrogStartsWithEuler) {
  const auto growth = [](const Vector& y, Vector& rate, double /*t*/) { rate = y; };
  Leapfrog leapfrog;
  Vector y{1.0};
  leapfrog.do_step(growth, y, 0, 0.5);
  EXPECT_EQ(y[0], 1.5);
  leapfrog.do_step(growth, y, 0.5, 0.5);
  EXPECT_EQ(y[0], 2.5);
}

TEST(Stepping, VerletIsSecondOrder) {
  const auto error = [](int steps) {
    const auto spring = [](const Vector& q, const Vector& /*p*/, Vector& a, double /*t*/) {
      a[0] = -q[0];
    };
    Verlet verlet;
    Vector q{1.0};
    Vector p{0.0};
    for (int n = 0; n < steps; ++n) {
      verlet.do_step(spring, std::make_pair(std::ref(q), std::ref(p)), 0.0, 1.0 / steps);
    }
    return std::abs(q[0] - std::cos(1.0));
  };
  EXPECT_NEAR(std::log2(error(128) / error(256)), 2, 0.05);
}

}  // namespace
}  // namespace reprove::stepping
