#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/text.hpp"

namespace reprove {

inline constexpr std::size_t max_table_cells = 50'000'000;
inline constexpr std::size_t max_table_columns = 100'000;

/// Rows of text cells as a file has them, of any lengths, packed into one buffer.
class Rows {
 public:
  explicit Rows(std::string source = "") : source_(std::move(source)) {}

  void reserve(std::size_t bytes) { text_.reserve(bytes); }

  /// Trims the cell. Throws Error beyond the limits on size.
  void add_cell(std::string_view cell);

  /// Drops a row in which every cell is empty.
  void end_row(std::size_t line);

  /// Keeps the comments that come before the first row.
  void add_comment(std::string_view comment);

  [[nodiscard]] const std::string& source() const { return source_; }
  [[nodiscard]] const Strings& comments() const { return comments_; }
  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  [[nodiscard]] std::size_t line(std::size_t row) const { return lines_[row]; }
  [[nodiscard]] std::size_t width(std::size_t row) const {
    return first_cells_[row + 1] - first_cells_[row];
  }

  /// The width without empty cells at the end.
  [[nodiscard]] std::size_t used_width(std::size_t row) const;

  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    const std::size_t i = first_cells_[row] + column;
    return {text_.data() + offsets_[i], offsets_[i + 1] - offsets_[i]};
  }

 private:
  std::string source_;
  std::string text_;
  std::vector<std::uint32_t> offsets_{0};
  std::vector<std::uint32_t> first_cells_{0};
  std::vector<std::uint32_t> lines_;
  Strings comments_;
};

// One splitter for each way of writing a table. `source` names the text in errors.

Rows split_delimited(std::string_view text, char delimiter, const std::string& source);
Rows split_aligned(std::string_view text, const std::string& source);

bool is_latex(std::string_view text);
Rows split_latex(std::string_view text, const std::string& source);

bool is_markdown(std::string_view text);
Rows split_markdown(std::string_view text, const std::string& source);

}  // namespace reprove
