#pragma once

#include <boost/numeric/odeint/stepper/euler.hpp>

#include <optional>
#include <vector>

namespace reprove::stepping {

using Euler = boost::numeric::odeint::euler<std::vector<double>>;

/// y[n+1] = y[n-1] + 2 dt f(y[n]), after a first step by another method. Odeint has no leapfrog, so
/// this is its Euler step taken from the previous level. One object serves one run with one dt.
template <class Starter = Euler>
class Leapfrog {
 public:
  explicit Leapfrog(Starter starter = {}) : starter_(std::move(starter)) {}

  template <class System>
  void do_step(System system, std::vector<double>& y, double t, double dt) {
    if (starter_) {
      previous_ = y;
      starter_->do_step(system, y, t, dt);
      starter_.reset();
      return;
    }
    rate_.resize(y.size());
    system(y, rate_, t);
    euler_.do_step(system, previous_, rate_, t, 2 * dt);
    previous_.swap(y);
  }

  [[nodiscard]] const std::vector<double>& previous() const { return previous_; }

  /// Goes on from a level that previous() gave, without a first step.
  void resume(std::vector<double> previous) {
    previous_ = std::move(previous);
    starter_.reset();
  }

 private:
  std::optional<Starter> starter_;
  Euler euler_;
  std::vector<double> previous_;
  std::vector<double> rate_;
};

}  // namespace reprove::stepping
