#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/file_text.hpp"

namespace reprove {

inline constexpr std::size_t max_table_cells = 50'000'000;
inline constexpr std::size_t max_table_columns = 100'000;

using Cells = std::vector<std::string_view>;

/// Rows of text cells, all of one width. A cell that stands in the file as it is takes no copy.
class Rows {
 public:
  Rows() = default;
  Rows(std::shared_ptr<const FileText> text, std::size_t width);

  /// Only address space is taken until the rows come.
  void reserve(std::size_t rows);

  /// Takes the first width() cells, and blanks for any that are lacking.
  void add(std::span<const std::string_view> cells, std::size_t line);
  void replace(std::size_t row, std::size_t column, std::string_view cell);
  void repeat(std::size_t from_row, std::size_t row, std::size_t column);

  /// Keeps just these rows, in this order.
  void select(const std::vector<std::size_t>& rows);

  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t line(std::size_t row) const { return lines_[row]; }
  [[nodiscard]] Cells cells(std::size_t row) const;

  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    const auto [begin, size] = cells_[row * width_ + column];
    return {begin < file_.size() ? &file_[begin] : &copies_[begin - file_.size()], size};
  }

  /// A pass over a large table says this of the rows that it has read; see FileText::set_aside().
  void set_aside(std::size_t begin, std::size_t end) const;

  /// How many rows to read between two such calls.
  [[nodiscard]] std::size_t rows_in_a_batch() const { return 1 + 200'000 / width_; }

 private:
  struct Span {
    std::uint32_t begin;  ///< in the file, or past its end in the copies
    std::uint32_t size;
  };
  Span store(std::string_view cell);

  std::shared_ptr<const FileText> text_;
  std::string_view file_;
  std::string copies_;
  std::size_t width_ = 1;
  std::vector<Span> cells_;
  std::vector<std::uint32_t> lines_;
};

}  // namespace reprove
