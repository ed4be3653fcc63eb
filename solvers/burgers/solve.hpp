#pragma once

#include <string>
#include <vector>

#include "reprove/solvers/burgers/case.hpp"
#include "reprove/solvers/burgers/history.hpp"
#include "reprove/solvers/errors.hpp"

namespace reprove::burgers {

struct Solution {
  History history;  ///< the initial frame, and one for each interval of the case
  std::int64_t steps = 0;
  double seconds = 0;                ///< wall time of the stepping alone
  std::vector<std::string> caveats;  ///< reasons to doubt the result, each with a remedy
};

/// Throws std::invalid_argument before it starts, or Breakdown. Of the execution it uses only
/// the kernel and on_progress.
Solution solve(const Case& run, const Execution& execution = {});

/// Those of a Solution, for any history of the case.
std::vector<std::string> caveats(const Case& run, const History& history);

}  // namespace reprove::burgers
