#include "reprove/harness/data/rows.hpp"

#include <algorithm>
#include <functional>

namespace reprove {

Rows::Rows(std::shared_ptr<const FileText> text, std::size_t width)
    : text_(std::move(text)), file_(text_ ? text_->view() : ""), width_(width) {}

void Rows::reserve(std::size_t rows) {
  rows = std::min(rows, max_table_cells / width_ + 1);
  cells_.reserve(rows * width_);
  lines_.reserve(rows);
}

inline Rows::Span Rows::store(std::string_view cell) {
  const auto size = static_cast<std::uint32_t>(cell.size());
  if (std::less_equal()(file_.begin(), cell.data()) && std::less()(cell.data(), file_.end()))
    return {static_cast<std::uint32_t>(cell.data() - file_.data()), size};
  const auto begin = static_cast<std::uint32_t>(file_.size() + copies_.size());
  copies_ += cell;
  return {begin, size};
}

void Rows::add(std::span<const std::string_view> cells, std::size_t line) {
  for (std::size_t column = 0; column < width_; ++column)
    cells_.push_back(store(column < cells.size() ? cells[column] : ""));
  lines_.push_back(static_cast<std::uint32_t>(line));
}

void Rows::replace(std::size_t row, std::size_t column, std::string_view cell) {
  cells_[row * width_ + column] = store(cell);
}

void Rows::repeat(std::size_t from_row, std::size_t row, std::size_t column) {
  cells_[row * width_ + column] = cells_[from_row * width_ + column];
}

void Rows::select(const std::vector<std::size_t>& rows) {
  std::vector<Span> cells;
  std::vector<std::uint32_t> lines;
  cells.reserve(rows.size() * width_);
  for (const std::size_t row : rows) {
    cells.insert(cells.end(), &cells_[row * width_], &cells_[row * width_] + width_);
    lines.push_back(lines_[row]);
  }
  cells_ = std::move(cells);
  lines_ = std::move(lines);
}

Cells Rows::cells(std::size_t row) const {
  Cells all(width_);
  for (std::size_t column = 0; column < width_; ++column) all[column] = cell(row, column);
  return all;
}

void Rows::set_aside(std::size_t begin, std::size_t end) const {
  if (!text_ || begin >= end) return;
  // The last cell of a row is seldom a copy, or a label from further up.
  const std::size_t first = cells_[std::max<std::size_t>(begin, 1) * width_ - 1].begin;
  const std::size_t last = cells_[end * width_ - 1].begin;
  if (first < last && last < file_.size()) text_->set_aside(&file_[first], &file_[last]);
}

}  // namespace reprove
