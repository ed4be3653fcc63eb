// From a column of orders to the interpretation that fits it best.
#pragma once

#include "reprove/harness/analysis/printed/fit.hpp"
#include "reprove/harness/analysis/printed/grid_search.hpp"

namespace reprove::printed {

struct Question {
  std::size_t orders = 0;
  std::optional<std::size_t> errors;  ///< if the user has named them
  GridHints grid;
  std::string grid_formula;  ///< if only one is to be tried
};

/// The plainest interpretation that every order follows. Failing that, the one with the best
/// score, and a further one for each study that follows another. None without any errors.
std::vector<Fit> best_fits(const Panel& panel, const Question& question);

}  // namespace reprove::printed
