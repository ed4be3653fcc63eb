// Two tables: their columns and rows are aligned, and their cells judged.
#pragma once

#include "reprove/harness/compare/findings.hpp"

namespace reprove {

/// A file's only table may be written in any way, so it is worth settling by the other one.
void compare_tables(const Table& expected, const Table& actual, bool are_alone, Findings& findings);

/// For each column of one table, that of the other: by name, or by position if just one has names.
std::vector<std::optional<std::size_t>> align_columns(const Table& expected, const Table& actual);

/// For each expected row, the actual one: by these columns of each, or else by position. Adds the
/// rows that are missing, extra or repeated.
std::vector<std::size_t> align_rows(const Table& expected,
                                    const std::vector<std::size_t>& expected_keys,
                                    const Table& actual,
                                    const std::vector<std::size_t>& actual_keys,
                                    Findings& findings);

/// Uses every core on a large table.
void compare_cells(const AlignedTables& tables, Findings& findings);

/// "N = 64, scheme = euler"; without keys, the row's number from 1.
std::string row_name(const Table& table, std::size_t row, const std::vector<std::size_t>& keys);

}  // namespace reprove
