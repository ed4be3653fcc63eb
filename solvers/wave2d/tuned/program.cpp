#include "reprove/solvers/wave2d/tuned/program.hpp"

#include "reprove/solvers/stepping/rk5.hpp"
#include "reprove/solvers/stepping/ssprk3.hpp"

namespace reprove::wave2d::tuned {
namespace {

template <class Tableau>
Program runge_kutta_step(const Tableau& tableau, double dt) {
  const int count = static_cast<int>(tableau.b.size());
  const auto weight = [&](int stage, int rates) {
    return dt * (stage + 1 < count ? tableau.a.at(stage + 1) : tableau.b).at(rates);
  };
  const auto is_needed_after = [&](int stage, int rates) {
    for (int later = stage + 1; later < count; ++later) {
      if (weight(later, rates) != 0) return true;
    }
    return false;
  };

  Program step;
  std::vector<int> held;  // whose rates each slot has
  for (int m = 0; m < count; ++m) {
    Stage stage{.source = m == 0 ? 0 : 1, .start = 0, .target = 1, .weight = weight(m, m)};
    for (int slot = 0; slot < std::ssize(held); ++slot) {
      if (weight(m, held[slot]) != 0) stage.earlier.push_back({slot, weight(m, held[slot])});
    }
    if (is_needed_after(m, m)) {
      auto spent = std::ranges::find_if(held, [&](int old) { return !is_needed_after(m, old); });
      if (spent == held.end()) spent = held.insert(spent, m);
      *spent = m;
      stage.slot = static_cast<int>(spent - held.begin());
    }
    step.stages.push_back(std::move(stage));
  }
  step.slots = static_cast<int>(held.size());
  return step;
}

Program one_step(Stepper stepper, double dt) {
  if (stepper == Stepper::rk5) return runge_kutta_step(stepping::rk5, dt);
  if (stepper == Stepper::ssprk3) return runge_kutta_step(stepping::ssprk3, dt);
  return {.carried = 2, .stages = {{.source = 1, .start = 0, .target = 0, .weight = 2 * dt}}};
}

}  // namespace

Program program_of_steps(Stepper stepper, double dt, int steps) {
  Program program = one_step(stepper, dt);
  std::vector<Stage> step = program.stages;
  for (int n = 1; n < steps; ++n) {
    for (Stage& stage : step) {  // the levels change roles with each step
      for (int* level : {&stage.source, &stage.start, &stage.target}) *level = 1 - *level;
      program.stages.push_back(stage);
    }
  }
  return program;
}

}  // namespace reprove::wave2d::tuned
