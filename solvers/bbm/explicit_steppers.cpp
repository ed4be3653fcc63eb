// u' = K^-1 G2 K^-1 grad H2(u) under an Odeint stepper.
#include "reprove/solvers/bbm/schemes.hpp"
#include "reprove/solvers/stepping/midpoint.hpp"
#include "reprove/solvers/stepping/rk4.hpp"
#include "reprove/solvers/stepping/runge_kutta.hpp"

namespace reprove::bbm {

std::function<void(const Step&, Vector&)> explicit_stepper(Scheme scheme) {
  const auto with = [](const auto& tableau) {
    return [stepper = stepping::runge_kutta(tableau)](const Step& step, Vector& v) mutable {
      const auto system = [&](const Vector& u, Vector& rate, double /*t*/) {
        step.operators.H2_gradient(u, u, rate);
        step.H2_flow(rate, rate);
      };
      stepper.do_step(system, v, 0.0, step.dt);
    };
  };
  if (scheme == Scheme::rk4) return with(stepping::rk4);
  return with(stepping::midpoint);
}

}  // namespace reprove::bbm
