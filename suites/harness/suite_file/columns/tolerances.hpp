// The keys tolerance and published_tolerance.
#pragma once

#include "reprove/harness/suite_file/columns/sheet.hpp"

namespace reprove::suite_file {

/// Once the columns are known: throws Error for a tolerance that names none of them, and gives
/// those of `tolerance.cells` to their cells.
void place_tolerances(const TableDescription& table, Sheet& sheet);

}  // namespace reprove::suite_file
