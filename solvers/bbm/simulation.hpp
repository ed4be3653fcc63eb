#pragma once

#include "reprove/solvers/bbm/schemes.hpp"

namespace reprove::bbm {

/// A run in progress: the parts, put together as a case says. Throws StepFailure.
class Simulation {
 public:
  explicit Simulation(const Case& run, Kernel kernel = Kernel::tuned);

  void step();

  [[nodiscard]] PiecewiseCubic function() const {
    return space_->function(operators_->coefficients(u_));
  }
  [[nodiscard]] std::int64_t rounds() const { return rounds_; }

 private:
  /// Returns what the transfer added to the Hamiltonian that the scheme keeps.
  double move_mesh();

  Case run_;
  std::unique_ptr<Space> space_;  ///< which stays in its place, for the operators
  std::unique_ptr<Operators> operators_;
  std::function<void(const Step&, Vector&)> explicit_stepper_;
  std::int64_t rounds_ = 0;
  Vector u_;  ///< as the operators arrange it
  Vector v_;
  Vector next_;
  Vector z_;
  Vector y_;
};

constexpr bool has_blown_up(double growth_of_h1) { return !(growth_of_h1 < 100); }
inline constexpr const char* blow_up_advice = "try a smaller dt or more cells";

}  // namespace reprove::bbm
