// The lines above the first numbers of a table without markup, read from the bottom up.
#pragma once

#include <span>

#include "reprove/harness/formats/plain/plain_columns.hpp"

namespace reprove {

struct PlainHeader {
  std::size_t start = 0;           ///< of the lines above that belong to the table
  std::vector<Strings> spellings;  ///< its rows' cells, to know them by if they come again
};

/// Adds the rows that it finds to the block, with any names from a preamble or a comment.
PlainHeader read_plain_header(std::span<const TextLine> above, std::string_view first_row,
                              PlainColumns& columns, const Input& input, Block& block);

}  // namespace reprove
