// Taking a run from its first step to its last, whatever the equation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "reprove/solvers/execution.hpp"

namespace reprove {

using Index = std::ptrdiff_t;
using State = std::vector<double>;

/// A run in progress. Its bits do not depend on how the steps are split between calls.
class Integrator {
 public:
  virtual ~Integrator() = default;
  virtual void advance(std::int64_t steps) = 0;

  /// Valid until the next advance. Moving from it ends the run.
  virtual State& state() = 0;

  /// Copies of all that later steps depend on, and their return to a fresh run.
  [[nodiscard]] virtual std::vector<State> levels() = 0;
  virtual void restore(std::int64_t step, std::vector<State> saved) = 0;
};

/// A system y' = f(y) under an Odeint stepper.
template <class System, class Method>
class MethodOfLines final : public Integrator {
 public:
  MethodOfLines(System system, Method method, State y, double dt)
      : system_(std::move(system)), method_(std::move(method)), y_(std::move(y)), dt_(dt) {}

  void advance(std::int64_t steps) override {
    for (std::int64_t n = 0; n < steps; ++n) method_.do_step(std::ref(system_), y_, 0.0, dt_);
  }
  State& state() override { return y_; }

  std::vector<State> levels() override {
    if constexpr (has_two_levels) return {y_, method_.previous()};
    return {y_};
  }

  void restore(std::int64_t /*step*/, std::vector<State> saved) override {
    y_ = std::move(saved.at(0));
    if constexpr (has_two_levels) method_.resume(std::move(saved.at(1)));
  }

 private:
  static constexpr bool has_two_levels = requires(Method m) { m.previous(); };

  System system_;
  Method method_;
  State y_;
  double dt_;
};

template <class System, class Method>
std::unique_ptr<Integrator> method_of_lines(System system, Method method, State y, double dt) {
  return std::make_unique<MethodOfLines<System, Method>>(std::move(system), std::move(method),
                                                         std::move(y), dt);
}

struct March {
  std::function<std::unique_ptr<Integrator>()> start;
  std::int64_t steps = 0;
  double dt = 0;
  std::function<double(const State&)> energy;
  std::function<double(const State&)> watched_energy;  ///< if given, a cheaper part to watch for it
  std::int64_t steps_between_checks = 1;
  std::string advice;  ///< for a blow-up
  int snapshots = 1;   ///< equal intervals, which must divide the steps
  std::function<void(double time, const State&)> on_snapshot;
};

struct Marched {
  State state;
  double energy_ratio = 0;
  std::vector<EnergySample> energy_history;
  double seconds = 0;  ///< of the stepping alone
};

/// Throws BlowUp once the watched energy is not finite or exceeds 10^4 times the initial energy.
Marched march(const March& plan, const Execution& execution);

/// The fewest equal steps, none longer than the longest, that end at the given time.
double equal_steps(double time, double longest_step);

/// A run has blown up once its energy has grown so many times.
inline constexpr double blow_up_energy_ratio = 1e4;

/// An update is one right-hand side at one node. Throws std::invalid_argument beyond 2e13.
void require_affordable(double updates);

}  // namespace reprove
