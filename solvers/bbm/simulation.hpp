#pragma once

#include <optional>

#include "reprove/solvers/bbm/schemes.hpp"

namespace reprove::bbm {

/// A run in progress: the parts, put together as a case says. Throws StepFailure.
class Simulation {
 public:
  explicit Simulation(const Case& run);

  void step();

  [[nodiscard]] PiecewiseCubic function() const { return space_.function(u_); }
  [[nodiscard]] std::int64_t rounds() const { return rounds_; }

 private:
  /// Returns what the transfer added to the Hamiltonian that the scheme keeps.
  double move_mesh();

  Case run_;
  Space space_;
  BandSolver K_;
  std::optional<BandSolver> A_;  ///< if the transfer needs it
  std::function<void(const Step&, Vector&)> explicit_stepper_;
  std::int64_t rounds_ = 0;
  Vector u_;
  Vector v_;
  Vector next_;
  Vector z_;
  Vector y_;
};

constexpr bool has_blown_up(double growth_of_h1) { return !(growth_of_h1 < 100); }
inline constexpr const char* blow_up_advice = "try a smaller dt or more cells";

}  // namespace reprove::bbm
