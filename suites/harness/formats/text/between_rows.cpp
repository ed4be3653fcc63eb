#include "reprove/harness/formats/text/between_rows.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/number.hpp"

namespace reprove {
namespace {

using Filled = std::vector<std::size_t>;

std::string_view cell_at(const MarkedRow& row, std::size_t column) {
  return column < row.cells.size() ? trim(row.cells[column]) : "";
}

Filled filled_columns(const MarkedRow& row) {
  Filled columns;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (!cell_at(row, column).empty()) columns.push_back(column);
  }
  return columns;
}

bool is_number(std::string_view cell) { return parse_number(cell).has_value(); }

bool is_value_or_dash(std::string_view cell) { return is_number(cell) || is_missing_value(cell); }

bool is_bracketed(std::string_view cell) {
  return take(cell, "(") && cell.ends_with(')') &&
         is_value_or_dash(cell.substr(0, cell.size() - 1));
}

// Each of its values stands to the right of a pair of numbers that it could come from.
bool lies_between(const MarkedRow& above, const MarkedRow& row, const MarkedRow& below) {
  const Filled filled = filled_columns(row);
  const auto has_pair = [&](std::size_t column) {
    return is_number(cell_at(above, column)) && is_number(cell_at(below, column));
  };
  const auto is_free = [&](std::size_t column) {
    return is_value_or_dash(cell_at(row, column)) && cell_at(below, column).empty();
  };
  return filled[0] > 1 && has_pair(filled[0] - 1) && std::ranges::all_of(filled, is_free);
}

}  // namespace

void fold_rows_between(std::vector<MarkedRow>& rows) {
  std::vector<MarkedRow*> used;
  for (MarkedRow& row : rows) {
    if (std::ranges::any_of(row.cells, [](auto& cell) { return !trim(cell).empty(); }))
      used.push_back(&row);
  }
  Filled last_moved;  // into the row above
  for (std::size_t i = 1; i < used.size(); ++i) {
    MarkedRow& above = *used[i - 1];
    MarkedRow& row = *used[i];
    const Filled moved = std::exchange(last_moved, {});
    if (!cell_at(row, 0).empty() || !row.covered.empty()) continue;
    const Filled filled = filled_columns(row);
    const auto is_under_number = [&](std::size_t column) {
      return is_bracketed(cell_at(row, column)) && is_number(cell_at(above, column));
    };
    const auto was_free = [&](std::size_t column) {
      return is_missing_value(cell_at(above, column)) || std::ranges::binary_search(moved, column);
    };
    if (std::ranges::all_of(filled, is_under_number)) {
      for (const std::size_t column : filled) above.cells[column] += " " + row.cells[column];
      row.cells.clear();
    } else if (i + 1 < used.size() && std::ranges::all_of(filled, was_free) &&
               lies_between(above, row, *used[i + 1])) {
      Strings& below = used[i + 1]->cells;
      below.resize(std::max(below.size(), row.cells.size()));
      for (const std::size_t column : filled) below[column] = row.cells[column];
      row.cells.clear();
      last_moved = filled;
      ++i;  // past the row that took them
    }
  }
}

}  // namespace reprove
