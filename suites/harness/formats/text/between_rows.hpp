// Orders of convergence that have a line to themselves.
#pragma once

#include <vector>

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// Values between two rows, in columns that both leave blank, join the lower row. Values in
/// brackets join the numbers above them, as "0.25 (2.00)". The rows that held them become empty.
void fold_rows_between(std::vector<MarkedRow>& rows);

}  // namespace reprove
