#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/data/text/number.hpp"

namespace reprove {

struct TableData;

/// From each line that one RE2 pattern matches, up to the next that the other does.
struct KeptPart {
  std::string from;
  std::string to;  ///< that line is no longer kept; empty for the end of the file
};

/// Settles what a file leaves open. Whatever is not given is detected.
struct TableFormat {
  std::optional<char> delimiter;  ///< ',', ';', '\t', '|', or ' ' for aligned columns
  std::optional<DecimalMark> decimal;
  std::vector<std::string> skip;  ///< a line that one of these RE2 patterns matches is left out
  std::vector<KeptPart> keep;     ///< if any, all other lines are left out

  [[nodiscard]] bool leaves_out_lines() const { return !skip.empty() || !keep.empty(); }
};

/// A rectangular table of text cells with at least one row. Copies share their cells.
class Table {
 public:
  /// Reads a file's one table, or the one that FILE#2, FILE#label or FILE#words picks; see
  /// docs/reading.md. Throws Error with the file, the line and the cause.
  static Table read(const std::filesystem::path& file, const TableFormat& format = {});

  /// The same for a file's bytes. `source` stands for the file's name in messages.
  static Table parse(std::string bytes, const std::string& source, const TableFormat& format = {});

  /// TableData is internal, and so are these two.
  explicit Table(TableData data);
  [[nodiscard]] const TableData& data() const { return *data_; }

  [[nodiscard]] const std::string& source() const;
  [[nodiscard]] std::size_t row_count() const;

  /// Without a header, the columns are named 1, 2, 3...
  [[nodiscard]] const std::vector<std::string>& columns() const;
  [[nodiscard]] bool has_header() const;

  /// The header has numbers just where the rows have, so it could be a row with a label.
  /// compare() takes it for one, unless its options or the other table name one of these columns.
  [[nodiscard]] bool header_may_be_data() const;

  /// The `#` lines at the top.
  [[nodiscard]] const std::vector<std::string>& comments() const;

  [[nodiscard]] std::string_view text(std::size_t row, std::size_t column) const;
  [[nodiscard]] std::optional<Number> number(std::size_t row, std::size_t column) const;

  /// The cell as other files would write it: a number has a decimal point.
  [[nodiscard]] std::string label(std::size_t row, std::size_t column) const;
  [[nodiscard]] DecimalMark decimal_mark() const;

  /// No value: a blank, a dash, or the "nan" that NumPy leaves at the top of a column of orders.
  [[nodiscard]] bool is_blank(std::size_t row, std::size_t column) const;

  /// Throws Error, saying where, unless the cell is a finite number.
  [[nodiscard]] Number finite_number(std::size_t row, std::size_t column) const;

  [[nodiscard]] std::size_t line(std::size_t row) const;

  /// "FILE:LINE, column 'NAME'"
  [[nodiscard]] std::string where(std::size_t row, std::size_t column) const;

  /// The first column with this name, whatever its case and spacing.
  [[nodiscard]] std::optional<std::size_t> find_column(std::string_view name) const;

  /// The same, but throws Error with the valid names.
  [[nodiscard]] std::size_t column(std::string_view name) const;

 private:
  std::shared_ptr<const TableData> data_;
};

}  // namespace reprove
