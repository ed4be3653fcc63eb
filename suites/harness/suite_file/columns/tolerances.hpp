// The keys tolerance and published_tolerance.
#pragma once

#include "reprove/harness/suite_file/columns/sheet.hpp"

namespace reprove::suite_file {

/// Once the columns are known: throws Error for a tolerance that names none of them, and gives
/// those of `tolerance.cells` to their cells.
void place_tolerances(const TableDescription& table, Sheet& sheet);

/// Those for the numbers of a whole output's text, or of its several tables.
void place_tolerances_outside_cells(const TableDescription& table, TableSpec& spec);

/// Whether it finds numbers by their place in a text, and names no column. The output is then
/// judged word by word.
bool speaks_only_of_words(const ToleranceDescription& tolerance);

}  // namespace reprove::suite_file
