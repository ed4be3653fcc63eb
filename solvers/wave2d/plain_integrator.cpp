// Joins the plain schemes to the Odeint steppers.
#include "reprove/solvers/stepping/leapfrog.hpp"
#include "reprove/solvers/stepping/rk5.hpp"
#include "reprove/solvers/stepping/runge_kutta.hpp"
#include "reprove/solvers/stepping/ssprk3.hpp"
#include "reprove/solvers/wave2d/integrator.hpp"
#include "reprove/solvers/wave2d/schemes.hpp"

namespace reprove::wave2d {
namespace {

using System = std::function<void(const State&, State&, double)>;

std::unique_ptr<Integrator> stepped(const Discretisation& d, System system, State y) {
  using namespace stepping;
  const auto with = [&](auto method) {
    return method_of_lines(std::move(system), std::move(method), std::move(y), d.dt);
  };
  if (d.stepper == Stepper::rk5) return with(runge_kutta(rk5));
  return d.stepper == Stepper::ssprk3 ? with(runge_kutta(ssprk3))
                                      : with(Leapfrog(runge_kutta(ssprk3)));
}

class SecondOrderForm final : public Integrator {
 public:
  SecondOrderForm(const Discretisation& d, State y)
      : grid_(d.grid),
        y_(std::move(y)),
        u_and_p_(stepped(d, Hamiltonian(d), State(y_.begin(), y_.begin() + 2 * grid_.nodes()))) {}

  void advance(std::int64_t steps) override { u_and_p_->advance(steps); }

  State& state() override {
    std::ranges::copy(u_and_p_->state(), y_.begin());
    store_gradient(grid_, y_);
    rotate_gradient(grid_, y_);
    return y_;
  }

  std::vector<State> levels() override { return u_and_p_->levels(); }
  void restore(std::int64_t step, std::vector<State> saved) override {
    u_and_p_->restore(step, std::move(saved));
  }

 private:
  Grid grid_;
  State y_;
  std::unique_ptr<Integrator> u_and_p_;
};

}  // namespace

std::unique_ptr<Integrator> plain_integrator(const Discretisation& d, State initial) {
  if (d.scheme == Scheme::hamiltonian)
    return std::make_unique<SecondOrderForm>(d, std::move(initial));
  return stepped(d, SemiDiscrete(d), std::move(initial));
}

}  // namespace reprove::wave2d
