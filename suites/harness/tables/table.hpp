#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/tables/number.hpp"

namespace reprove {

class Rows;

/// Settles what a file leaves open. Whatever is not given is detected.
struct TableFormat {
  std::optional<char> delimiter;  ///< ',', ';', '\t', '|', or ' ' for aligned columns
  std::optional<DecimalMark> decimal;
};

/// A rectangular table of text cells with at least one row. Copies share their cells.
class Table {
 public:
  /// Reads CSV, aligned columns, a LaTeX tabular or a Markdown table; see docs/tables.md. Throws
  /// Error with the file, the line and the cause.
  static Table read(const std::filesystem::path& file, const TableFormat& format = {});

  /// The same for a file's bytes. `source` stands for the file's name in messages.
  static Table parse(std::string bytes, const std::string& source, const TableFormat& format = {});

  [[nodiscard]] const std::string& source() const;
  [[nodiscard]] std::size_t row_count() const;

  /// Without a header, the columns are named 1, 2, 3...
  [[nodiscard]] const std::vector<std::string>& columns() const { return columns_; }
  [[nodiscard]] bool has_header() const { return has_header_; }

  /// The header has numbers just where the rows have, so it could be a row with a label.
  [[nodiscard]] bool header_may_be_data() const { return header_may_be_data_; }

  /// The `#` lines at the top.
  [[nodiscard]] const std::vector<std::string>& comments() const;

  [[nodiscard]] std::string_view text(std::size_t row, std::size_t column) const;
  [[nodiscard]] std::optional<Number> number(std::size_t row, std::size_t column) const {
    return parse_number(text(row, column), decimal_);
  }

  /// The cell as other files would write it: a number has a decimal point.
  [[nodiscard]] std::string label(std::size_t row, std::size_t column) const;
  [[nodiscard]] DecimalMark decimal_mark() const { return decimal_; }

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
  Table() = default;

  std::shared_ptr<const Rows> rows_;
  std::size_t first_row_ = 0;
  std::vector<std::string> columns_;
  bool has_header_ = false;
  bool header_may_be_data_ = false;
  DecimalMark decimal_ = DecimalMark::point;
};

}  // namespace reprove
