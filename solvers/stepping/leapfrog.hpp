#pragma once

#include <boost/numeric/odeint/stepper/euler.hpp>

#include <vector>

namespace reprove::stepping {

/// y[n+1] = y[n-1] + 2 dt f(y[n]), started by forward Euler. Odeint has no leapfrog, so this is
/// its Euler step taken from the previous level. One object serves one run with one dt.
class Leapfrog {
 public:
  template <class System>
  void do_step(System system, std::vector<double>& y, double t, double dt) {
    const bool first = previous_.empty();
    if (first) previous_ = rate_ = y;
    system(y, rate_, t);
    euler_.do_step(system, previous_, rate_, t, first ? dt : 2 * dt);
    previous_.swap(y);
  }

 private:
  boost::numeric::odeint::euler<std::vector<double>> euler_;
  std::vector<double> previous_;
  std::vector<double> rate_;
};

}  // namespace reprove::stepping
