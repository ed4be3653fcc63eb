// A run that fails leaves a line that is no row, and the rows before it still give a fine order.
#pragma once

#include "reprove/harness/data/table.hpp"

namespace reprove {

/// Throws Error if a line among or under the rows is a row that failed or was cut off, such as
/// "128 solver diverged after 12 steps". A remark such as "3 grids were run" is none.
void require_no_broken_row(const Table& table);

}  // namespace reprove
