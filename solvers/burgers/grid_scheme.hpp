#pragma once

#include "reprove/solvers/burgers/case.hpp"
#include "reprove/solvers/burgers/history.hpp"
#include "reprove/solvers/burgers/transport.hpp"

namespace reprove::burgers {

/// Transport, relaxation and viscosity in turn, on the nodes.
class GridScheme {
 public:
  GridScheme(const Case& run, const Frame& initial);

  /// Throws StepFailure if the result is of no use.
  void step(double dt);

  [[nodiscard]] double fastest_speed() const { return fastest_speed_; }
  [[nodiscard]] Frame on_nodes(const State& x) const;

 private:
  void set_ghosts();
  void inspect();
  [[noreturn]] void fail() const;

  Case run_;
  double dx_;
  Fields q_;
  Fields next_;
  double fastest_speed_ = 0;
  double runaway_speed_ = HUGE_VAL;
  double lowest_w_ = 0;  ///< that alpha + s may reach
};

}  // namespace reprove::burgers
