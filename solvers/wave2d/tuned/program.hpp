// Time steps as data. A node has two levels, 0 and 1, and slots for earlier rates. Each stage takes
// the rates of one level, and makes a new one from those and what the slots hold.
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
  int source = 0;  ///< the level whose rates it takes
  int start = 0;   ///< the level that it adds to
  int target = 0;  ///< the level that it replaces, which may be either of those
  std::vector<Term> earlier;
  double weight = 0;        ///< of its own rates
  std::optional<int> slot;  ///< for them, if a later stage needs them
};

struct Program {
  int carried =
      1;  ///< the first so many levels are given, oldest first, and the newest so many are kept
  int slots = 0;
  std::vector<Stage> stages;
};

Program program_of_steps(Stepper stepper, double dt, int steps);

}  // namespace reprove::wave2d::tuned
