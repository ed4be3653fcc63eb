#pragma once

#include <span>

#include "reprove/solvers/wave1d/variables.hpp"

namespace reprove::wave1d {

/// An SSP Runge-Kutta step in which u lags within each stage. With z the other fields:
///
///     z[k+1] = (1 - b) z[0] + b (z[k] + dt f(u[k], z[k]))
///     u[k+1] = (1 - b) u[0] + b (u[k] + dt v[k+1])
///
/// The standard method has v[k] in the second line. This one is first order in time.
class SequentialU {
 public:
  SequentialU(const Discretisation& d, std::span<const double> weights)
      : d_(d), weights_(weights), rate_(zero_state(d)) {}

  template <class System>
  void do_step(System system, State& y, double t, double dt) {
    start_ = y;
    for (const double b : weights_) {
      const auto blend = [&](Index i, double rate) {
        y[i] = start_[i] + b * (y[i] - start_[i] + dt * rate);
      };
      system(y, rate_, t);
      for (Index i = field_length(d_); i < std::ssize(y); ++i) blend(i, rate_[i]);
      for (Index i = 0; i < field_length(d_); ++i) blend(i, v_at(d_, y, i - ghost_cells));
    }
  }

 private:
  Discretisation d_;
  std::span<const double> weights_;
  State rate_;
  State start_;
};

}  // namespace reprove::wave1d
