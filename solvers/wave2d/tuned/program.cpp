#include "reprove/solvers/wave2d/tuned/program.hpp"

#include "reprove/solvers/stepping/rk5.hpp"
#include "reprove/solvers/stepping/ssprk3.hpp"

namespace reprove::wave2d::tuned {
namespace {

template <class Tableau>
void add_step(const Tableau& tableau, double dt, std::vector<Stage>& stages) {
  const int first = static_cast<int>(stages.size());
  const int count = static_cast<int>(tableau.b.size());
  for (int row = 1; row <= count; ++row) {
    const auto& weights = row < count ? tableau.a.at(row) : tableau.b;
    Stage& stage = stages.emplace_back(Stage{first});
    for (int i = 0; i < row; ++i) {
      if (weights.at(i) != 0) stage.terms.push_back({first + i, dt * weights.at(i)});
    }
  }
}

}  // namespace

Program program_of_steps(Stepper stepper, double dt, int steps) {
  Program program{.carried = stepper == Stepper::leapfrog ? 2 : 1};
  for (int n = 0; n < steps; ++n) {
    switch (stepper) {
      case Stepper::rk5: add_step(stepping::rk5, dt, program.stages); break;
      case Stepper::ssprk3: add_step(stepping::ssprk3, dt, program.stages); break;
      case Stepper::leapfrog: program.stages.push_back({n, {{n, 2 * dt}}}); break;
    }
  }
  return program;
}

}  // namespace reprove::wave2d::tuned
