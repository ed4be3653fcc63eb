// Which rows of a panel differ only in their grid.
#pragma once

#include "reprove/harness/analysis/printed/panel.hpp"

namespace reprove::printed {

struct Study {
  std::vector<std::size_t> rows;  ///< as printed
  std::string name;               ///< "p = 2"; empty for a panel's only one
};

/// A study ends where the grids start over. If each grid has the same number of rows instead, the
/// studies alternate. Without a column of grids, a new label starts one.
std::vector<Study> studies_of(const Panel& panel, std::optional<std::size_t> grid_column);

}  // namespace reprove::printed
