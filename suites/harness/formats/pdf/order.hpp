// Reading order from positions alone, for a page that was not drawn row by row and column by
// column.
#pragma once

#include "reprove/harness/formats/pdf/lines.hpp"

namespace reprove::pdf {

/// Whether several lines run from the prose of one column of the page into the other column.
bool has_lines_across_columns(const Lines& lines);

/// The same cells in new lines, as a typesetter would have drawn them.
Lines in_order_of_position(const Lines& lines);

}  // namespace reprove::pdf
