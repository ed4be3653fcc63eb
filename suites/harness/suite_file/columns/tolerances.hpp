// The keys tolerance and published_tolerance.
#pragma once

#include "reprove/harness/suite_file/columns/sheet.hpp"

namespace reprove::suite_file {

/// Those of the whole table and of its columns. Throws Error.
void read_tolerances(const Node& table, TableSpec& spec);

/// Once the columns are known: throws Error for a tolerance that names none of them, and gives
/// those of `tolerance.cells` to their cells.
void place_tolerances(const Node& table, Sheet& sheet);

}  // namespace reprove::suite_file
