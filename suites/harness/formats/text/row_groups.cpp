#include "reprove/harness/formats/text/row_groups.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "reprove/harness/base/scanning.hpp"

namespace reprove {
namespace {

using Indices = std::vector<std::size_t>;

bool repeats_header(const Rows& rows, std::size_t row, std::size_t first_row) {
  const Cells cells = rows.cells(row);
  for (std::size_t header = 0; header < first_row; ++header) {
    if (rows.cells(header) == cells) return true;
  }
  return false;
}

// Words alone, where rows have a number.
bool is_subheading(const Shape& row, const Shape& usual) {
  return row.values == 0 && row.starts_with(CellKind::word) && usual.starts_with(CellKind::value);
}

// Other names over the same columns. With only another first cell, it heads a group.
bool is_other_header(const Rows& rows, std::size_t row, std::size_t first_row, const Shape& usual) {
  if (first_row == 0 || row + 1 == rows.size()) return false;
  const Cells cells = rows.cells(row);
  const Cells header = rows.cells(first_row - 1);
  return Shape(cells).words_for_values(usual) == usual.values && usual.values > 1 &&
         !std::equal(cells.begin() + 1, cells.end(), header.begin() + 1);
}

// Blank cells are missing values, unless the column's other cells look like labels of groups.
bool labels_groups(const Block& block, const Indices& data, std::size_t column) {
  const Rows& rows = block.rows;
  std::set<std::string_view> next_column;
  Cells labels;
  for (const std::size_t row : data) {
    if (!rows.cell(row, column).empty()) labels.push_back(rows.cell(row, column));
    next_column.insert(rows.cell(row, column + 1));
  }
  if (labels.empty() || labels.size() == data.size()) return false;
  const auto is_word = [](std::string_view label) { return kind_of(label) == CellKind::word; };
  const bool has_decimals = std::ranges::any_of(
      labels, [&](std::string_view label) { return contains(label, ".") && !is_word(label); });
  if (has_decimals && rows.cell(data[0], column).empty() && block.delimiter != 0) return false;
  if (next_column.size() < data.size()) return true;  // it starts over
  return column == 0 && !has_decimals &&
         (block.delimiter == 0 || labels.size() == 1 || is_word(labels[0]));
}

// A label may stand in the middle of its group, if the starts give each group just one.
bool fill_groups(Rows& rows, const Indices& data, std::size_t column, const Indices& starts) {
  std::vector<std::pair<std::size_t, std::size_t>> fills;
  for (std::size_t begin = 0, end = 0; begin < data.size(); begin = end) {
    Indices labelled;
    do {
      if (!rows.cell(data[end], column).empty()) labelled.push_back(data[end]);
      ++end;
    } while (end < data.size() && !std::ranges::binary_search(starts, data[end]));
    if (labelled.size() != 1) return false;
    for (std::size_t i = begin; i < end; ++i) fills.emplace_back(labelled[0], data[i]);
  }
  for (const auto& [from, to] : fills) rows.repeat(from, to, column);
  return true;
}

void carry_labels(Block& block, const Indices& data) {
  Rows& rows = block.rows;
  for (std::size_t column = 0; column + 1 < rows.width() && labels_groups(block, data, column);
       ++column) {
    Indices labelled;
    Indices restarts;
    for (const std::size_t row : data) {
      if (!rows.cell(row, column).empty()) labelled.push_back(row);
      if (rows.cell(row, column + 1) == rows.cell(data[0], column + 1)) restarts.push_back(row);
    }
    const bool is_filled =
        labelled[0] == data[0]
            ? fill_groups(rows, data, column, restarts) || fill_groups(rows, data, column, labelled)
            : labelled.size() + 1 < data.size() &&
                  (fill_groups(rows, data, column, block.ruled_rows) ||
                   fill_groups(rows, data, column, restarts));
    if (!is_filled) return;
  }
}

}  // namespace

bool is_summary_label(std::string_view label) {
  const std::string lower = lower_case(label);
  for (std::string_view rest = lower; !rest.empty(); take_while(rest, std::not_fn(is_letter))) {
    if (is_among(take_while(rest, is_letter),
                 {"mean",    "average",  "avg",    "median",      "std",  "total",  "sum",
                  "overall", "min",      "max",    "order",       "rate", "eoc",    "slope",
                  "fit",     "expected", "theory", "theoretical", "time", "elapsed"}))
      return true;
  }
  return false;
}

std::size_t sort_out_rows(Block& block, const TableData& table, const Shape& usual,
                          const Input& input) {
  const std::size_t first_row = table.first_row;
  Rows& rows = block.rows;
  Indices others;
  Indices summaries;
  for (const std::size_t row : block.unusual_rows) {
    if (row < first_row || plain_value(rows.cell(row, 0))) continue;
    const Shape shape(rows.cells(row));
    // Dashes are units only under the names.
    const bool may_be_header =
        shape.words + shape.values > 0 || (!others.empty() && others.back() + 1 == row);
    if (may_be_header && !table.header_may_be_data && repeats_header(rows, row, first_row)) {
      others.push_back(row);
    } else if (is_subheading(shape, usual)) {
      others.push_back(row);
      block.apart.push_back(as_text(rows, row));
      if (is_other_header(rows, row, first_row, usual))
        block.blame(input, rows.line(row),
                    "a second header, with other names; give each table its own");
    } else if (shape.starts_with(CellKind::word) && usual.starts_with(CellKind::value) &&
               is_summary_label(rows.cell(row, 0))) {
      others.push_back(row);
      summaries.push_back(row);
    }
  }
  bool has_blank_labels = false;
  for (std::size_t row = first_row; row < rows.size() && !has_blank_labels; ++row)
    has_blank_labels = rows.cell(row, 0).empty();
  if (others.empty() && !has_blank_labels) return rows.size();

  Indices kept;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (!std::ranges::binary_search(others, row)) kept.push_back(row);
  }
  if (has_blank_labels)
    carry_labels(block, {kept.begin() + static_cast<std::ptrdiff_t>(first_row), kept.end()});
  kept.insert(kept.end(), summaries.begin(), summaries.end());
  rows.select(kept);
  return kept.size() - summaries.size();
}

}  // namespace reprove
