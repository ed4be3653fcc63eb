#include "reprove/harness/formats/pdf/grid.hpp"

#include <fmt/format.h>

#include <limits>
#include <utility>

#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/formats/pdf/rows.hpp"

namespace reprove::pdf {
namespace {

using Columns = std::vector<Span>;

/// The columns that the span reaches into. If there are none, the place for a new one.
Range columns_under(const Columns& columns, const Span& span) {
  const auto first = std::ranges::upper_bound(columns, span.left, {}, &Span::right);
  const auto end = std::ranges::lower_bound(first, columns.end(), span.right, {}, &Span::left);
  return {static_cast<std::size_t>(first - columns.begin()),
          static_cast<std::size_t>(end - columns.begin())};
}

/// A cell widens the column that it lies in, or founds one. A cell across columns does neither.
void add_to_columns(Columns& columns, const Line& row) {
  for (const Cell& cell : row.cells) {
    const auto [first, end] = columns_under(columns, cell.span);
    if (first == end) columns.insert(columns.begin() + first, cell.span);
    if (first + 1 == end) columns[first].cover(cell.span);
  }
}

/// Between narrow columns the gap may be too small to part two cells, but other rows show it.
void part_crowded_cells(Line& row, const Columns& columns) {
  std::vector<Cell> cells;
  for (const Cell& cell : row.cells) {
    std::size_t free = 0;
    const auto has_own_column = [&](const Cell& piece) {
      const auto [first, end] = columns_under(columns, piece.span);
      return first + 1 == end && first >= std::exchange(free, end);
    };
    if (!cell.pieces.empty() && std::ranges::all_of(cell.pieces, has_own_column)) {
      cells.insert(cells.end(), cell.pieces.begin(), cell.pieces.end());
    } else {
      cells.push_back(cell);
    }
  }
  row.cells = std::move(cells);
}

/// Whether a row of the header names single columns, rather than groups of them.
bool names_single_columns(const Lines& rows, std::size_t i, std::size_t header_rows) {
  return std::ranges::none_of(std::span(rows).subspan(i + 1, header_rows - i - 1),
                              [](const Line& below) { return below.cells.size() > 1; }) &&
         rows[i].cells.size() > 1;
}

/// The header ends before the first row of numbers, unless that is followed by names: then those
/// numbers stand over groups of columns.
std::size_t count_header_rows(const Lines& rows) {
  std::size_t count = std::ranges::find(rows, Line::Kind::numbers, &Line::kind) - rows.begin();
  if (count + 2 < rows.size() && rows[count + 1].kind == Line::Kind::names &&
      rows[count + 1].cells.size() > rows[count].cells.size()) {
    count += 2;
  }
  return count;
}

Columns find_columns(const Lines& rows, std::size_t header_rows) {
  // The fullest rows go first, because they have the fewest cells across columns.
  std::vector<const Line*> body;
  for (std::size_t i = header_rows < rows.size() ? header_rows : 0; i < rows.size(); ++i) {
    if (rows[i].cells.size() > 1) body.push_back(&rows[i]);
  }
  std::ranges::stable_sort(body, std::greater(), [](const Line* row) { return row->cells.size(); });
  Columns columns;
  for (const Line* row : body) add_to_columns(columns, *row);
  for (std::size_t i = header_rows; i-- > 0;) {
    if (rows[i].cells.size() == 1) continue;
    const bool single = names_single_columns(rows, i, header_rows);
    for (const Cell& cell : rows[i].cells) {
      const auto [first, end] = columns_under(columns, cell.span);
      if (single && first + 1 == end) columns[first].cover(cell.span);
      // A name with nothing under it has an empty column, unless it is centred over its neighbours.
      const bool outside = first == 0 || first == columns.size();
      const bool spare = single && rows[i].cells.size() > columns.size();
      if (first == end && (outside || spare)) columns.insert(columns.begin() + first, cell.span);
    }
  }
  return columns;
}

/// The columns among those `free` that a name is centred over; of equally good ones the most.
Range columns_named(const Columns& columns, const Span& name, Range free, double size) {
  constexpr std::size_t most = 40;
  const Range under = columns_under(columns, name);
  const std::size_t lowest = std::max(free.first, under.first - std::min(under.first, most));
  Range best{std::min(under.first, columns.size() - 1), under.end};
  const bool flush = std::abs(name.left - columns[best.first].left) < 0.05 * size;
  double least = flush ? 0.2 * size : std::numeric_limits<double>::infinity();
  for (std::size_t first = lowest; first <= under.first; ++first) {
    for (std::size_t end = std::max(under.end, first + 1);
         end <= std::min(free.end, under.end + most); ++end) {
      const Span group{columns[first].left, columns[end - 1].right};
      const double miss = std::abs(group.centre() - name.centre()) - 0.04 * size * (end - first);
      if (miss < least) {
        least = miss;
        best = {first, end};
      }
    }
  }
  return best;
}

/// Some journals set every name at the left end of its group.
bool are_flush(const Line& row, const Columns& columns, double size) {
  return row.cells.size() > 1 && std::ranges::all_of(row.cells, [&](const Cell& cell) {
           const std::size_t first = columns_under(columns, cell.span).first;
           return first < columns.size() &&
                  std::abs(cell.span.left - columns[first].left) < 0.05 * size;
         });
}

/// The columns of each cell in the row.
std::vector<Range> place(const Line& row, const Columns& columns, bool groups, double size) {
  std::vector<Range> places(row.cells.size());
  Range free{0, columns.size()};
  const bool flush = groups && are_flush(row, columns, size);
  for (std::size_t i = row.cells.size(); i-- > 0;) {
    const Range under = columns_under(columns, row.cells[i].span);
    free.first = i > 0 ? columns_under(columns, row.cells[i - 1].span).end : 0;
    const bool spans = groups || under.first + 1 != under.end;
    places[i] = spans && !flush ? columns_named(columns, row.cells[i].span, free, size)
                                : Range{under.first, under.first + 1};
    free.end = places[i].first;
  }
  return places;
}

/// Only a name that is well centred shows where its group ends.
std::vector<std::size_t> covered_by(const Line& row, const std::vector<Range>& places,
                                    const Columns& columns, double size) {
  std::vector<std::size_t> covered;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto [first, end] = places[i];
    if (end <= first + 1) continue;
    const Span group{columns[first].left, columns[end - 1].right};
    if (std::abs(group.centre() - row.cells[i].span.centre()) > size / 2) return {};
    for (std::size_t column = first + 1; column < end; ++column) covered.push_back(column);
  }
  return covered;
}

/// A lone cell that is no number, and is too wide for a column or centred on the table.
bool is_subheading(const Line& row, const Columns& columns, double size) {
  if (row.cells.size() > 1 || parse_number(row.cells[0].text)) return false;
  const Span table{columns.front().left, columns.back().right};
  const Range under = columns_under(columns, row.span);
  return under.first + 1 != under.end || !columns[under.first].holds(row.span, size / 2) ||
         std::abs(table.centre() - row.span.centre()) < size / 2;
}

void add_row(Grid& grid, double size) {
  const std::size_t index = grid.rows.size();
  const Line& row = grid.lines[index];
  Strings& texts = grid.rows.emplace_back(grid.columns.size());
  const bool in_header = index < grid.header_rows;
  if (index > 0 && index + 1 >= grid.header_rows && is_subheading(row, grid.columns, size)) {
    texts[0] = row.text();
    return;
  }
  const bool groups = in_header && !names_single_columns(grid.lines, index, grid.header_rows);
  const std::vector<Range> places = place(row, grid.columns, groups, size);
  if (groups) {
    grid.covered.resize(index);
    grid.covered.push_back(covered_by(row, places, grid.columns, size));
  }
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const Cell& cell = row.cells[i];
    std::string& text = texts[places[i].first];
    const Range under = columns_under(grid.columns, cell.span);
    const bool number = is_numeric(cell.text);
    // An odd glyph in a name does no harm, and the formulas in names are full of them.
    const bool name = !number && (in_header || places[i].first == 0 ||
                                  std::ranges::count_if(cell.text, is_letter) > 2);
    if (!name && !cell.doubt.empty()) grid.doubt_cell(index, cell, cell.doubt);
    if (number && !in_header && under.first + 1 != under.end) {
      grid.doubt_cell(index, cell, "lies in no single column");
    }
    if (number && is_numeric(text))
      grid.doubt_cell(index, cell, "shares its column with another number");
    text += (text.empty() ? "" : " ") + cell.text;
  }
}

}  // namespace

void Grid::doubt_cell(std::size_t row, const Cell& cell, std::string_view why) {
  if (!doubt.empty()) return;
  doubt = fmt::format("in row {} ({}), the cell '{}' {}", row + 1, one_line(lines[row].text(), 40),
                      cell.text, why);
}

Grid to_grid(Lines lines) {
  std::vector<double> sizes;
  for (const Line& line : lines) sizes.insert(sizes.end(), line.cells.size(), line.size);
  const double size = upper_median(sizes);
  Grid grid{.lines = to_rows(std::move(lines), size)};
  doubt_stacked_cells(grid.lines, size);
  grid.header_rows = count_header_rows(grid.lines);
  const Columns rough = find_columns(grid.lines, grid.header_rows);
  for (Line& row : grid.lines) part_crowded_cells(row, rough);
  grid.columns = find_columns(grid.lines, grid.header_rows);
  while (grid.rows.size() < grid.lines.size()) add_row(grid, size);
  return grid;
}

}  // namespace reprove::pdf
