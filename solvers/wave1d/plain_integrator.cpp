// Joins the plain schemes to the Odeint steppers.
#include <algorithm>
#include <functional>

#include "reprove/solvers/stepping/leapfrog.hpp"
#include "reprove/solvers/stepping/rk4.hpp"
#include "reprove/solvers/stepping/runge_kutta.hpp"
#include "reprove/solvers/stepping/shu_osher.hpp"
#include "reprove/solvers/stepping/ssprk2.hpp"
#include "reprove/solvers/stepping/ssprk3.hpp"
#include "reprove/solvers/stepping/verlet.hpp"
#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/schemes.hpp"
#include "reprove/solvers/wave1d/sequential_u.hpp"

namespace reprove::wave1d {
namespace {

class SecondOrderForm final : public Integrator {
 public:
  SecondOrderForm(const Discretisation& d, State y)
      : d_(d),
        y_(std::move(y)),
        u_(y_.begin(), y_.begin() + field_length(d)),
        u_t_(y_.begin() + field_length(d), y_.end()) {}

  void advance(std::int64_t steps) override {
    const auto acceleration = [this](const State& u, const State& /*u_t*/, State& u_tt,
                                     double /*time*/) {
      hamiltonian(d_, field(d_, u, 0), field(d_, u_tt, 0));
      fill_ghost_cells(d_, u_tt);
    };
    for (std::int64_t n = 0; n < steps; ++n) {
      verlet_.do_step(acceleration, std::make_pair(std::ref(u_), std::ref(u_t_)), 0.0, d_.dt);
    }
  }

  State& state() override {
    std::ranges::copy(u_t_, std::ranges::copy(u_, y_.begin()).out);
    return y_;
  }

  std::vector<State> levels() override { return {u_, u_t_}; }

  void restore(std::int64_t /*step*/, std::vector<State> saved) override {
    u_ = std::move(saved.at(0));
    u_t_ = std::move(saved.at(1));
  }

 private:
  Discretisation d_;
  State y_;
  State u_;
  State u_t_;
  stepping::Verlet verlet_;
};

}  // namespace

std::unique_ptr<Integrator> plain_integrator(const Discretisation& d, State initial) {
  const auto with = [&]<class Method>(Method method) -> std::unique_ptr<Integrator> {
    return method_of_lines(SemiDiscrete(d), std::move(method), std::move(initial), d.dt);
  };
  using namespace stepping;
  switch (d.stepper) {
    case Stepper::ssprk2:
      return d.sequential_u ? with(SequentialU(d, ssprk2_weights)) : with(runge_kutta(ssprk2));
    case Stepper::ssprk3:
      return d.sequential_u ? with(SequentialU(d, ssprk3_weights)) : with(runge_kutta(ssprk3));
    case Stepper::rk4: return with(runge_kutta(rk4));
    case Stepper::leapfrog: return with(Leapfrog{});
    case Stepper::verlet: break;
  }
  return std::make_unique<SecondOrderForm>(d, std::move(initial));
}

}  // namespace reprove::wave1d
