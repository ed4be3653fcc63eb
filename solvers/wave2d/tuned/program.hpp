// Time steps as data. A node has its current level, one saved level, and slots for earlier rates.
// Each stage takes the rates of the current level, and replaces that level.
#pragma once

#include <optional>
#include <vector>

#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d::tuned {

inline constexpr int most_earlier_rates = 3;

struct Stage {
  struct Term {
    int slot;
    double weight;
  };
  bool starts_from_saved = true;  ///< else from the current level
  bool saves_current = false;
  std::vector<Term> earlier;
  double weight = 0;        ///< of its own rates
  std::optional<int> slot;  ///< for them, if a later stage needs them
};

struct Program {
  int carried = 1;  ///< the levels that are given and kept: the current one, or the saved one too
  int slots = 0;
  std::vector<Stage> stages;
};

Program program_of_steps(Stepper stepper, double dt, int steps);

}  // namespace reprove::wave2d::tuned
