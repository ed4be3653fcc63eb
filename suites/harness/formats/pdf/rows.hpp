// The lines of a table as its rows.
#pragma once

#include "reprove/harness/formats/pdf/lines.hpp"

namespace reprove::pdf {

/// Joins the lines that are level with each other. Then it moves what stands between two rows, as
/// the label of a group does, to a row that has room for it.
Lines to_rows(Lines lines, double size);

/// Two lines much closer than the other rows are one row, with two things in one cell.
void doubt_stacked_cells(Lines& rows, double size);

}  // namespace reprove::pdf
