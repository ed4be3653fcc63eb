#include "reprove/harness/data/settle.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/table_data.hpp"
#include "reprove/harness/data/text/spelling.hpp"

namespace reprove {
namespace {

using Grid = std::vector<double>;
using Keys = std::set<std::string>;

constexpr std::size_t most_known_columns = 100;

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

// The 2 of "coarse 2 0.4" is no name, if other columns are asked for by their numbers too.
bool names_the_header(const Known& known, const TableData& data) {
  const auto is_in_header = [&](const std::string& name) {
    return std::ranges::any_of(data.columns, [&](const std::string& cell) {
      return label_key(name) == label_key(cell, data.decimal);
    });
  };
  const auto is_column_number = [&](const std::string& name) {
    const double number = std::ranges::all_of(name, is_digit) ? plain_value(name).value_or(0) : 0;
    return number >= 1 && number <= static_cast<double>(data.columns.size());
  };
  Strings names = known.names;
  if (std::ranges::any_of(
          names, [&](auto& name) { return is_column_number(name) && !is_in_header(name); }))
    std::erase_if(names, is_column_number);
  return std::ranges::any_of(known.columns, is_in_header) ||
         std::ranges::any_of(names, is_in_header);
}

void settle_header(const Known& known, TableData& data) {
  if (!std::exchange(data.header_may_be_data, false) || names_the_header(known, data)) return;
  --data.first_row;
  data.number_columns();
}

// As it is written, as 16x16, as its side if it is square, and as its count of cells.
Strings spellings_of(const std::string& text, const Grid& grid) {
  if (grid.empty()) return Strings(4, text);
  Strings sides;
  for (const double side : grid) sides.push_back(full_precision(side));
  const bool is_square = std::ranges::count(grid, grid[0]) == std::ssize(grid);
  return {text, join(sides, "x"), is_square ? sides[0] : text,
          full_precision(std::accumulate(grid.begin(), grid.end(), 1.0, std::multiplies()))};
}

// The way to write a column's grids that gives the most known labels.
Strings grids_as_known(const Strings& cells, const std::vector<Grid>& grids, const Keys& labels) {
  std::vector<Strings> ways(4);
  for (std::size_t row = 0; row < grids.size(); ++row) {
    const Strings spellings = spellings_of(cells[row], grids[row]);
    for (std::size_t way = 0; way < ways.size(); ++way) ways[way].push_back(spellings[way]);
  }
  return std::ranges::max(ways, {}, [&](const Strings& way) {
    return std::ranges::count_if(
        way, [&](const std::string& cell) { return labels.contains(label_key(cell)); });
  });
}

// 64† and 50% are the labels 64 and 50, if only those are known.
Strings marks_as_known(Strings cells, const Keys& labels, const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const auto cell = table.data().cell(row, column);
    const bool is_mark = cell && !has_digit(cell->aside) && cell->aside.find_first_of("([") == npos;
    if (!is_mark || labels.contains(label_key(cells[row], table.decimal_mark()))) continue;
    const std::string bare = full_precision(cell->number.value);
    if (labels.contains(bare) && table.decimal_mark() == DecimalMark::point) cells[row] = bare;
  }
  return cells;
}

void settle_labels(const Table& table, const Known& known, TableData& data) {
  std::optional<Rows> rows;
  for (std::size_t column = 0; column < data.columns.size(); ++column) {
    const Strings cells = short_column(table, column);
    if (cells.empty()) continue;
    const std::vector<Grid> grids = grids_in(cells);
    const Keys labels = known_labels(known, table, column);
    const Strings settled = grids.empty() ? marks_as_known(cells, labels, table, column)
                                          : grids_as_known(cells, grids, labels);
    for (std::size_t row = 0; row < cells.size(); ++row) {
      if (settled[row] == cells[row]) continue;
      if (!rows) rows = *data.rows;
      rows->replace(data.first_row + row, column, settled[row]);
    }
  }
  if (rows) data.rows = std::make_shared<const Rows>(std::move(*rows));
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
    while (labels.size() < std::min<std::size_t>(table.columns().size(), most_known_columns))
      labels.push_back(table.label(row, labels.size()));
  }
  return known;
}

Strings short_column(const Table& table, std::size_t column) {
  Strings cells;
  const bool is_short = table.row_count() <= 1000 && column < most_known_columns;
  bool is_plain = true;
  for (std::size_t row = 0; row < table.row_count() && is_short; ++row)
    is_plain = plain_value(cells.emplace_back(table.text(row, column))) && is_plain;
  return is_plain ? Strings{} : cells;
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

Table with_summaries(const Table& table) {
  if (table.data().end_row == table.data().rows->size()) return table;
  TableData data = table.data();
  data.end_row = data.rows->size();
  return Table(std::move(data));
}

Table settled(const Table& table, const Known& known) {
  TableData data = table.data();
  if (!known.rows.empty()) settle_labels(table, known, data);
  settle_header(known, data);
  return Table(std::move(data));
}

}  // namespace reprove
