// A paper seldom names its rows and columns as a program does.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// The table with the suite's names for the columns that are the suite's. A paper's also gets its
/// headings as a key, and the suite's labels for those that it has rounded. Throws Error if a suite
/// of picked values finds no column for a key.
Table named_like(const Table& table, const TableSpec& spec, bool is_published, Strings& notes);

/// A column such as an order or a ratio lacks a value at one end.
bool lies_between_rows(const Table& table, std::size_t column);

}  // namespace reprove
