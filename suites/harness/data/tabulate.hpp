// Named values from any dataset, as one table for `order` and for expressions.
#pragma once

#include "reprove/harness/data/dataset.hpp"

namespace reprove {

/// Its only table, if that has all the names. Otherwise a table with a column for each name, which
/// may be that of a field, of a column in any of its tables, or the words before a number in its
/// text. Steps and tables follow one another, and a single value stands for every row. The names
/// that fit nothing are passed over. Throws Error if none fits, or if their lengths differ.
Table tabulate(const Dataset& dataset, const Strings& names);

/// The most values that it takes under one name.
inline constexpr std::size_t max_tabulated = 100'000;

}  // namespace reprove
