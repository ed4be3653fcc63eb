#pragma once

#include "reprove/harness/check/results/results.hpp"

namespace reprove {

/// Papers often put a group's label on a line above its rows. If such lines hold labels of a row
/// key that the table has no column for, it gets that column.
Table with_headings_as_key(const Table& table, const TableShape& shape);

}  // namespace reprove
