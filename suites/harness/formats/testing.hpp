// For this project's tests only.
#pragma once

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/compare/compare.hpp"

namespace reprove {

/// The table in one spelling, for comparing: "N|e / 8|0.5 / 16|0.25".
inline std::string canonical(const Table& table) {
  std::string text = join(table.columns(), "|");
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    for (std::size_t column = 0; column < table.columns().size(); ++column) {
      const auto number = table.number(row, column);
      const std::string_view cell = table.text(row, column);
      text += column == 0 ? " / " : "|";
      text +=
          number ? full_precision(number->value) : std::string(is_missing_value(cell) ? "" : cell);
    }
  }
  return text;
}

inline std::string canonical(const std::string& bytes, const TableFormat& format = {}) {
  return canonical(Table::parse(bytes, "t.csv", format));
}

/// As `reprove compare` would judge two files with these contents.
inline Comparison compare_contents(const std::string& expected, const std::string& actual,
                                   const Tolerance& tolerance = {},
                                   const TableFormat& format = {}) {
  return compare(DataFile(expected, "want"), DataFile(actual, "got"),
                 {.tolerances = {tolerance}, .format = format});
}

}  // namespace reprove
