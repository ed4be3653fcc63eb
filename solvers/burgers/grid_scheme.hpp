#pragma once

#include "reprove/solvers/burgers/case.hpp"
#include "reprove/solvers/burgers/history.hpp"
#include "reprove/solvers/burgers/speeds.hpp"

namespace reprove::burgers {

/// Transport, relaxation and viscosity in turn, on the nodes.
class GridScheme {
 public:
  GridScheme(const Case& run, const Frame& initial, Kernel kernel);

  /// Throws StepFailure if the result is of no use.
  void step(double dt);

  [[nodiscard]] double fastest_speed() const { return fastest_speed_; }
  [[nodiscard]] Frame on_nodes(const State& x) const;

 private:
  void set_ghosts();
  void inspect();
  [[noreturn]] void fail() const;

  Case run_;
  Kernel kernel_;
  double dx_;
  Fields q_;
  Fields next_;
  double fastest_speed_ = 0;
  Bounds bounds_;
};

}  // namespace reprove::burgers
