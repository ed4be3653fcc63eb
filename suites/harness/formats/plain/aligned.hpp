// Columns separated by blanks, as programs print them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "reprove/harness/data/table_data.hpp"

namespace reprove {

/// Adds the line's words to the cells. Quotes and brackets hold a cell together, and so do the
/// signs in 4.00 ± 0.01, 1.2 × 10⁻³, 1 + 2i, 5 % and 0.01 (2.00). Returns the comment that follows
/// the last number, if there is one.
std::string_view split_at_blanks(std::string_view line, Cells& cells);

/// Adds that comment to the lines.
void keep_comment_after_cells(std::string_view line, std::size_t number, TextLines& lines);

/// The same cells, but a single blank belongs to its cell, as in "L2 error".
Cells split_at_wide_gaps(std::string_view line);

/// The words, with numbers that touch, as in 1.5-2.5, cut apart, and a label of several words
/// kept whole where a wide gap follows it.
Cells fields_of(std::string_view line);

/// Where a cell lies in its line, in characters.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;
};
using Extents = std::vector<Extent>;

/// The cells must be parts of the line, in order.
Extents extents_of(const Cells& cells, std::string_view line);

/// The columns that rows with blank cells make together: the places that their cells overlap in.
/// None if two cells of a row would share one.
Extents shared_columns(const std::vector<Extents>& rows);

/// A cell for each column: blank where the line has nothing under it, and cut at the column's end
/// where fields touch. Nothing if that is not clear.
std::optional<Cells> fit_to_columns(std::string_view line, const Extents& columns);

}  // namespace reprove
