#include "reprove/harness/tables/rows.hpp"

#include "reprove/harness/base/error.hpp"

namespace reprove {

void Rows::add_cell(std::string_view cell) {
  if (offsets_.size() > max_table_cells) {
    throw Error("{}: more than the limit of {} cells", source_, max_table_cells);
  }
  if (offsets_.size() - first_cells_.back() > max_table_columns) {
    throw Error("{}: more than the limit of {} columns", source_, max_table_columns);
  }
  text_ += trim(cell);
  offsets_.push_back(static_cast<std::uint32_t>(text_.size()));
}

void Rows::end_row(std::size_t line) {
  if (offsets_[first_cells_.back()] == text_.size()) {
    offsets_.resize(first_cells_.back() + 1);
    return;
  }
  first_cells_.push_back(static_cast<std::uint32_t>(offsets_.size() - 1));
  lines_.push_back(static_cast<std::uint32_t>(line));
}

void Rows::add_comment(std::string_view comment) {
  if (size() == 0 && comments_.size() < 1000) comments_.emplace_back(trim(comment));
}

std::size_t Rows::used_width(std::size_t row) const {
  std::size_t used = width(row);
  while (cell(row, used - 1).empty()) --used;  // no row is all empty
  return used;
}

}  // namespace reprove
