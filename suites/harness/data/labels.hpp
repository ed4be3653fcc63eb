#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/data/table.hpp"

namespace reprove {

/// What a column's name or a row's key is matched by: a number by its value, so that 64 is 64.0
/// and 1/4 is 2^-2; text without regard to letter case, blanks or TeX's dollar signs.
std::string label_key(std::string_view label, DecimalMark mark = DecimalMark::point);

/// A label as other files would write it: a number gets a decimal point.
std::string with_decimal_point(std::string_view label, DecimalMark mark);

/// The reverse: a plain number gets this mark.
std::string with_mark(const std::string& label, DecimalMark mark);

/// The key of a row, made from the given columns.
std::string row_key(const Table& table, std::size_t row, const std::vector<std::size_t>& columns);

/// The same key, made from labels.
std::string row_key(const std::vector<std::string>& labels);

/// For each name, its column in the table. Names that differ only in case keep their own columns,
/// and repeated names are matched in order of appearance.
std::vector<std::optional<std::size_t>> match_columns(const std::vector<std::string>& names,
                                                      const Table& table);

/// The columns that a user's name fits. NAME#2 is the second of that name, and #2 of them all.
std::vector<std::size_t> columns_named(const std::vector<std::string>& names, std::string_view name,
                                       DecimalMark mark = DecimalMark::point);
inline std::vector<std::size_t> columns_named(const Table& table, std::string_view name) {
  return columns_named(table.columns(), name, table.decimal_mark());
}

/// A pattern has a * or a ?, and is read as a shell would.
bool is_pattern(std::string_view name);
bool fits_pattern(const std::string& pattern, const std::string& name);

/// The columns of that name, or else those that it fits as a pattern.
std::vector<std::size_t> columns_fitting(const std::vector<std::string>& names,
                                         const std::string& name);

/// The name by which an option finds just this column: NAME, or NAME#2.
std::string unique_name(const std::vector<std::string>& names, std::size_t column);

/// What to tell a user whose name fits so many.
std::string which_column(std::string_view name, std::size_t count);

/// The one such column. Throws Error if there is none, or more than one.
std::size_t named_column(const Table& table, std::string_view name);

/// How an error about a table ends: it points to `reprove table`.
std::string see_table(std::string_view source);

}  // namespace reprove
