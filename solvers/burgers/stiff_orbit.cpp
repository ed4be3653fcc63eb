// The orbit's equations are singular at U = 1 and U = 0. With U = 1 / (1 + exp(tau)) they are not:
//
//     dq/dtau = (1 + U^2) / 2 - A - eps - q + eps (1 + U) / (2 q),    dz/dtau = eps U / q.
//
// They are stiff where q is of the size of eps. This file is C++17, because the uBLAS of
// Boost 1.74, on which rosenbrock4 rests, does not compile as C++20.
#include "reprove/solvers/burgers/stiff_orbit.hpp"

#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>
#include <boost/numeric/odeint/stepper/rosenbrock4_controller.hpp>

#include <cmath>
#include <stdexcept>

namespace reprove::burgers {

std::vector<std::array<double, 3>> integrate_orbit(double A, double eps, double first_q) {
  namespace odeint = boost::numeric::odeint;
  using Stepper = odeint::rosenbrock4<double>;
  using Vector = Stepper::state_type;  // U, q and z. With U among them the system is autonomous.

  const auto rates = [=](const Vector& y, Vector& rate, double /*tau*/) {
    const double U = y[0];
    const double q = y[1];
    rate[0] = -U * (1 - U);
    rate[1] = (1 + U * U) / 2 - A - eps - q + eps * (1 + U) / (2 * q);
    rate[2] = eps * U / q;
  };
  const auto jacobian = [=](const Vector& y, Stepper::matrix_type& J, double /*tau*/,
                            Vector& by_tau) {
    const double U = y[0];
    const double q = y[1];
    J.clear();
    J(0, 0) = 2 * U - 1;
    J(1, 0) = U + eps / (2 * q);
    J(1, 1) = -1 - eps * (1 + U) / (2 * q * q);
    J(2, 0) = eps / q;
    J(2, 1) = -eps * U / (q * q);
    by_tau.clear();
  };

  Vector y(3);
  y[0] = 1 - 1e-7;
  y[1] = first_q;
  y[2] = 0;
  std::vector<std::array<double, 3>> points{{y[0], y[1], y[2]}};
  odeint::rosenbrock4_controller<Stepper> controller(1e-12, 1e-10);
  double tau = 0;
  double step = 1e-6;
  for (int tries = 0; y[0] > 1e-9; ++tries) {
    if (tries > 1'000'000) throw std::invalid_argument("the viscous wave could not be integrated");
    step = std::min(step,
                    0.001 / std::sqrt(y[0] * (1 - y[0]) + 1e-4));  // close enough to join by lines
    if (controller.try_step(std::make_pair(rates, jacobian), y, tau, step) == odeint::success)
      points.push_back({y[0], y[1], y[2]});
  }
  return points;
}

}  // namespace reprove::burgers
