// The rows and columns of one table.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/formats/pdf/lines.hpp"

namespace reprove::pdf {

struct Grid {
  Lines lines;  ///< one for each row
  std::vector<Strings> rows;
  std::size_t header_rows = 0;  ///< as far as the layout shows; all of them if there are no numbers
  std::vector<Span> columns;
  std::vector<std::vector<std::size_t>> covered;  ///< as in a PdfTable
  std::string doubt;                              ///< the first one

  void doubt_cell(std::size_t row, const Cell& cell, std::string_view why);
};

/// Every cell of the lines ends up in the grid. One of the lines must have columns.
Grid to_grid(Lines lines);

}  // namespace reprove::pdf
