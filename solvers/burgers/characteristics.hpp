#pragma once

#include "reprove/solvers/burgers/case.hpp"
#include "reprove/solvers/burgers/history.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::burgers {

/// Section 5.2: one set of particles carries L, and another R.
class Characteristics {
 public:
  Characteristics(const Case& run, const State& x, const Frame& initial);

  /// Throws StepFailure if particles cross, or hyperbolicity is lost.
  void step(double dt);

  [[nodiscard]] double fastest_speed() const { return fastest_speed_; }
  [[nodiscard]] Frame on_nodes(const State& x) const;

  struct Particle {
    double x = 0;
    double value = 0;
    double speed = 0;
    double rate = 0;
  };

  struct Set {
    int side;  ///< -1 for L and 1 for R
    double far_left;
    double far_right;
    std::vector<Particle> particles;
  };

 private:
  void find_rates();
  void renew_ends(Set& set) const;

  Model model_;
  Interval domain_;
  double dx_;
  std::array<Set, 2> sets_;
  double fastest_speed_ = 0;
};

}  // namespace reprove::burgers
