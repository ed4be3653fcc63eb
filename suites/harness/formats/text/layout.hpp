// Which of a block's rows are its header, and which its data.
#pragma once

#include "reprove/harness/formats/text/shape.hpp"

namespace reprove {

/// A table of up to so many cells is also kept as it was split.
inline constexpr std::size_t most_cells_as_split = 20'000;

struct Layout {
  TableData table;
  Shape usual;           ///< of its rows
  std::string fault;     ///< why it is no table
  std::string question;  ///< why it is one that cannot be read without an option

  /// Every row in its place, headers and summaries too. Null if those are the table's own rows.
  std::shared_ptr<const Rows> as_split;
  bool is_split_in_doubt = false;  ///< the fault is in its cells, not in how its rows go together
};

Layout lay_out(Block block, const Input& input);

/// Whether a row above the data could name the columns, unlike units or a label without values.
bool is_names_row(const Cells& cells, const Shape& usual);

}  // namespace reprove
