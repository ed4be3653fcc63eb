// Time steps as data. Each stage takes the rates of the newest level and makes the next level from
// an earlier level and rates found so far.
#pragma once

#include <vector>

#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d::tuned {

struct Stage {
  struct Term {
    int stage;  ///< whose rates
    double weight;
  };
  int base = 0;  ///< a level
  std::vector<Term> terms;
};

struct Program {
  int carried = 1;  ///< the first so many levels are given, and the last so many are kept
  std::vector<Stage> stages;
};

Program program_of_steps(Stepper stepper, double dt, int steps);

}  // namespace reprove::wave2d::tuned
