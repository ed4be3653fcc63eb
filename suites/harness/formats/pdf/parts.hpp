// The tables of one page. Each may be a part of a table that is longer than a column.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/formats/pdf/grid.hpp"

namespace reprove::pdf {

struct Part {
  int page = 0;
  std::size_t first_line = 0;
  Grid grid;            ///< without rows if there is only a caption
  std::string number;   ///< from its caption; empty without one
  std::string caption;  ///< failing one, the text above
  bool caption_below = false;
  bool in_figure = false;
  bool opens_column = false;
  bool closes_column = false;
  bool follows_closely = false;  ///< it stands under the part before, with at most a line between
};

/// In the order of the lines. Includes whatever has columns: see looks_like_table().
std::vector<Part> find_parts(Lines lines, int page);

/// Without a caption, only numbers under names or beside names make a table. Matrices, aligned
/// equations, lists and tick labels have columns too.
bool looks_like_table(const Grid& grid, std::size_t least_height = 2);

/// Whether at least half of the cells under the header are numbers, and none is an equals sign.
bool is_mainly_numbers(const Grid& grid);

}  // namespace reprove::pdf
