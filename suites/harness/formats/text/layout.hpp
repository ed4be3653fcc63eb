// Which of a block's rows are its header, and which its data.
#pragma once

#include "reprove/harness/formats/text/shape.hpp"

namespace reprove {

struct Layout {
  TableData table;
  Shape usual;           ///< of its rows
  std::string fault;     ///< why it is no table
  std::string question;  ///< why it is one that cannot be read without an option
};

Layout lay_out(Block block, const Input& input);

/// Whether a row above the data could name the columns, unlike units or a label without values.
bool is_names_row(const Cells& cells, const Shape& usual);

}  // namespace reprove
