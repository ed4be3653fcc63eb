// Joins the plain schemes to the Odeint steppers.
#include <algorithm>
#include <functional>

#include "reprove/solvers/stepping/leapfrog.hpp"
#include "reprove/solvers/stepping/rk4.hpp"
#include "reprove/solvers/stepping/shu_osher.hpp"
#include "reprove/solvers/stepping/ssprk2.hpp"
#include "reprove/solvers/stepping/ssprk3.hpp"
#include "reprove/solvers/stepping/verlet.hpp"
#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/schemes.hpp"
#include "reprove/solvers/wave1d/sequential_u.hpp"

namespace reprove::wave1d {
namespace {

template <class Method>
class MethodOfLines final : public Integrator {
 public:
  MethodOfLines(const Discretisation& d, State y, Method method)
      : scheme_(d), dt_(d.dt), y_(std::move(y)), method_(std::move(method)) {}

  void advance(std::int64_t steps) override {
    for (std::int64_t n = 0; n < steps; ++n) method_.do_step(std::ref(scheme_), y_, 0.0, dt_);
  }
  const State& state() override { return y_; }

 private:
  SemiDiscrete scheme_;
  double dt_;
  State y_;
  Method method_;
};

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

  const State& state() override {
    std::ranges::copy(u_t_, std::ranges::copy(u_, y_.begin()).out);
    return y_;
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
    return std::make_unique<MethodOfLines<Method>>(d, std::move(initial), std::move(method));
  };
  using namespace stepping;
  switch (d.stepper) {
    case Stepper::ssprk2:
      return d.sequential_u ? with(SequentialU(d, ssprk2_weights)) : with(ssprk2());
    case Stepper::ssprk3:
      return d.sequential_u ? with(SequentialU(d, ssprk3_weights)) : with(ssprk3());
    case Stepper::rk4: return with(rk4());
    case Stepper::leapfrog: return with(Leapfrog{});
    case Stepper::verlet: break;
  }
  return std::make_unique<SecondOrderForm>(d, std::move(initial));
}

}  // namespace reprove::wave1d
