// The figures of a suite file's table.
#pragma once

#include "reprove/harness/suite_file/columns/sheet.hpp"

namespace reprove::suite_file {

/// Those of the key plot, or else the usual one if the table has no figure yet.
void add_plots(const TableDescription& table, Sheet& sheet);

/// Each published column as rings, on the whole profile that was read at its points.
Figure profile_figure(const Table& profile, const TableResult& table);

}  // namespace reprove::suite_file
