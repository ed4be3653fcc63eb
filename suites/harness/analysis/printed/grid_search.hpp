#pragma once

#include "reprove/harness/analysis/printed/grid.hpp"

namespace reprove::printed {

struct GridHints {
  std::optional<std::size_t> column;  ///< if the user has named it
  int dimensions = 1;                 ///< likewise, if above 1
  bool doubts_neat_steps = false;     ///< even 0.1, 0.05, 0.025 may be rounded
};

/// Every sense of every column that could hold the grids of a column of orders. Those of one column
/// are neighbours, and share their studies.
std::vector<Grid> possible_grids(const Panel& panel, std::size_t orders, const GridHints& hints);

}  // namespace reprove::printed
