// Time steps as data. A node has a few copies of its fields, called registers as in low-storage
// methods. Each stage takes the rates of one register, and adds them to others.
#pragma once

#include <optional>
#include <vector>

#include "reprove/solvers/wave2d/state.hpp"

namespace reprove::wave2d::tuned {

inline constexpr int most_registers = 4;
inline constexpr int most_sums = 2;   ///< in a stage
inline constexpr int most_terms = 2;  ///< in a sum

struct Stage {
  struct Term {
    double weight;
    int earlier_rates;
  };
  /// target = start + the terms + weight times the stage's own rates
  struct Sum {
    int target;
    int start;
    std::vector<Term> terms;
    double weight;
  };
  int source = 0;           ///< the register whose rates it takes
  std::vector<Sum> sums;    ///< found in this order, so each may overwrite what it has read
  std::optional<int> kept;  ///< where the rates then go, if a later stage needs them
};

struct Program {
  int registers = 0;
  std::vector<Stage> stages;
  /// Where each time level ends, oldest first. They start in the first registers, in that order.
  std::vector<int> results{0};
};

Program program_of_steps(Stepper stepper, double dt, int steps);

}  // namespace reprove::wave2d::tuned
