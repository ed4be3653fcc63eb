// Finding out how a table is written, from the text alone.
#pragma once

#include <array>
#include <optional>

#include "reprove/harness/tables/rows.hpp"
#include "reprove/harness/tables/table.hpp"

namespace reprove {

// The names by which users settle what a file leaves open.
inline constexpr std::array<std::string_view, 5> delimiter_names{"comma", "semicolon", "tab", "bar",
                                                                 "blank"};
inline constexpr std::array<char, 5> delimiters{',', ';', '\t', '|', ' '};
inline constexpr std::array<std::string_view, 2> decimal_names{"point", "comma"};

/// Where the table is among the rows of a file.
struct Layout {
  std::size_t width = 0;
  std::optional<std::size_t> header_row;
  bool header_may_be_data = false;
  std::size_t first_data_row = 0;  ///< rows above it, other than the header, are titles
};

/// Needs at least one row.
Layout find_layout(const Rows& rows);

/// Whether a row has the table's width, empty cells at its end aside.
bool fits(const Rows& rows, std::size_t row, std::size_t width);

/// Splits at a delimiter, or at blanks for ' '.
Rows split_at(char delimiter, std::string_view text, const std::string& source);

// These throw Error, naming the option that settles it, where two readings are possible.
char detect_delimiter(std::string_view text, const std::string& source, const TableFormat& format);
DecimalMark detect_decimal_mark(const Rows& rows, const Layout& layout, char delimiter,
                                std::optional<DecimalMark> preferred);

}  // namespace reprove
