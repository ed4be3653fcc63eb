#include "reprove/harness/tables/settle.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/tables/labels.hpp"
#include "reprove/harness/tables/spelling.hpp"
#include "reprove/harness/tables/table_data.hpp"

namespace reprove {
namespace {

using Grid = std::vector<double>;
using Keys = std::set<std::string>;

Keys known_labels(const Known& known, const Table& table, std::size_t column) {
  const auto named = std::ranges::find(known.columns, label_key(table.columns()[column]),
                                       [](const std::string& name) { return label_key(name); });
  const std::size_t theirs = named == known.columns.end() ? column : named - known.columns.begin();
  Keys keys;
  for (const Strings& row : known.rows) {
    if (theirs < row.size()) keys.insert(label_key(row[theirs]));
  }
  return keys;
}

void settle_header(const Known& known, TableData& data) {
  const auto is_known = [&](const std::string& cell) {
    const auto is_it = [&](const std::string& name) {
      return label_key(name) == label_key(cell, data.decimal);
    };
    return std::ranges::any_of(known.columns, is_it) || std::ranges::any_of(known.names, is_it);
  };
  if (!data.header_may_be_data || std::ranges::any_of(data.columns, is_known)) return;
  --data.first_row;
  data.number_columns();
}

void settle_summaries(const Keys& labels, TableData& data) {
  std::vector<std::size_t> order(data.rows->size());
  std::iota(order.begin(), order.end(), 0);
  const auto others = std::stable_partition(
      order.begin() + static_cast<std::ptrdiff_t>(data.end_row), order.end(),
      [&](std::size_t row) { return labels.contains(label_key(data.rows->cell(row, 0))); });
  data.end_row = others - order.begin();
  if (std::ranges::is_sorted(order)) return;
  Rows rows = *data.rows;
  rows.select(order);
  data.rows = std::make_shared<const Rows>(std::move(rows));
}

// As it is written, as 16x16, as its side if it is square, and as its count of cells.
Strings readings_of(const std::string& text, const Grid& grid) {
  if (grid.empty()) return Strings(4, text);
  Strings sides;
  for (const double side : grid) sides.push_back(full_precision(side));
  const bool is_square = std::ranges::count(grid, grid[0]) == std::ssize(grid);
  return {text, join(sides, "x"), is_square ? sides[0] : text,
          full_precision(std::accumulate(grid.begin(), grid.end(), 1.0, std::multiplies()))};
}

void settle_grids(const Table& table, std::size_t column, const Known& known, TableData& data) {
  const Strings cells = short_column(table, column);
  const std::vector<Grid> grids = grids_in(cells);
  if (grids.empty()) return;
  const Keys labels = known_labels(known, table, column);
  std::vector<Strings> readings;
  std::vector<int> votes(4);
  for (std::size_t row = 0; row < grids.size(); ++row) {
    const Strings& ways = readings.emplace_back(readings_of(cells[row], grids[row]));
    for (std::size_t way = 0; way < ways.size(); ++way)
      votes[way] += labels.contains(label_key(ways[way])) ? 1 : 0;
  }
  const std::size_t best = std::ranges::max_element(votes) - votes.begin();
  if (best == 0) return;
  Rows rows = *data.rows;
  for (std::size_t row = 0; row < grids.size(); ++row)
    rows.replace(table.data().first_row + row, column, readings[row][best]);
  data.rows = std::make_shared<const Rows>(std::move(rows));
}

}  // namespace

Known Known::from(const Table& table) {
  constexpr std::size_t rows_at_each_end = 100;
  const TableData& data = table.data();
  Known known;
  if (table.has_header() && !table.header_may_be_data()) known.columns = table.columns();
  const std::size_t rows = data.rows->size() - data.first_row;
  for (std::size_t row = 0; row < rows; ++row) {
    if (row == rows_at_each_end) row = std::max(row, rows - std::min(rows, rows_at_each_end));
    Strings& labels = known.rows.emplace_back();
    while (labels.size() < std::min<std::size_t>(table.columns().size(), 100))
      labels.push_back(table.label(row, labels.size()));
  }
  return known;
}

Strings short_column(const Table& table, std::size_t column) {
  Strings cells;
  for (std::size_t row = 0; row < table.row_count() && table.row_count() <= 1000; ++row) {
    if (plain_value(table.text(row, column))) return {};
    cells.emplace_back(table.text(row, column));
  }
  return cells;
}

std::vector<Grid> grids_in(const Strings& column) {
  std::vector<Grid> grids;
  std::set<Grid> different;
  std::set<std::size_t> dimensions;
  bool has_powers = false;
  for (const std::string& cell : column) {
    const Grid& grid = grids.emplace_back(grid_sides(cell));
    if (is_missing_value(cell)) continue;
    if (grid.empty()) return {};
    different.insert(grid);
    dimensions.insert(grid.size());
    has_powers = has_powers || contains(to_ascii(cell), "^");
  }
  const bool are_powers = has_powers && (dimensions.size() > 1 || different.size() < 2);
  return different.empty() || are_powers ? std::vector<Grid>{} : grids;
}

Table settled(const Table& table, const Known& known) {
  TableData data = table.data();
  for (std::size_t column = 0; column < data.columns.size(); ++column)
    settle_grids(table, column, known, data);
  if (data.end_row < data.rows->size()) settle_summaries(known_labels(known, table, 0), data);
  settle_header(known, data);
  return Table(std::move(data));
}

}  // namespace reprove
