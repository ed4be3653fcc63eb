// What a file leaves open, and the names in use beside it can decide.
#pragma once

#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove {

/// What a table will be matched with.
struct Known {
  Strings columns;
  std::vector<Strings> rows;  ///< some labels under those columns
  Strings names;              ///< of columns that options speak of

  /// The header, if it surely is one, and the first and last rows.
  static Known from(const Table& table);
};

/// A header that may be data becomes a row unless one of its cells is a known name. A column of
/// grids such as 16x16 or 16^2 gives their sides, or their counts of cells, if those are the known
/// labels; likewise a label loses its footnote.
Table settled(const Table& table, const Known& known);

/// With its summary rows, such as a mean, as rows like the others.
Table with_summaries(const Table& table);

/// The sides of the grid in each row, if the column holds grids; otherwise none. 2^2 over 2^3 is
/// a column of powers.
std::vector<std::vector<double>> grids_in(const Strings& column);

/// A column's text, unless it is all plain numbers or too long to be a study of grids.
Strings short_column(const Table& table, std::size_t column);

}  // namespace reprove
