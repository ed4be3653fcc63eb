#include "reprove/harness/formats/text/block.hpp"

#include <algorithm>
#include <utility>

#include "reprove/harness/base/error.hpp"

namespace reprove {
namespace {

// A last row without a label, whose cells each span columns, sums those up, as a fitted order does.
// It would pass for one more row of the label above.
bool is_footer(const std::vector<MarkedRow>& rows, const MarkedRow& row) {
  const auto is_empty = [](const std::string& cell) { return trim(cell).empty(); };
  if (row.covered.empty() || !is_empty(row.cells[0])) return false;
  for (std::size_t column = 1; column < row.cells.size(); ++column) {
    if (!is_empty(row.cells[column]) && !std::ranges::binary_search(row.covered, column + 1))
      return false;
  }
  return std::all_of(&row + 1, rows.data() + rows.size(), [&](const MarkedRow& later) {
    return std::ranges::all_of(later.cells, is_empty);
  });
}

}  // namespace

void require_within_limits(std::size_t rows, std::size_t width, const Input& input) {
  if (width > max_table_columns)
    throw PastLimit("{}: more than the limit of {} columns", input.source, max_table_columns);
  if (rows * width > max_table_cells)
    throw PastLimit("{}: more than the limit of {} cells", input.source, max_table_cells);
}

void Block::blame(const Input& input, std::size_t line, std::string_view cause) {
  if (fault.empty() && !cause.empty()) fault = fmt::format("{}:{}: {}", input.source, line, cause);
}

std::string ragged_row(std::size_t cells, std::size_t width) {
  return fmt::format("ragged rows: this one has {}, and the table has {}", counted(cells, "cell"),
                     counted(width, "column"));
}

void blame_ragged_row(const std::vector<MarkedRow>& rows, const Input& input, Block& block) {
  const auto is_short = [&](const MarkedRow& row) {
    return !row.is_spanned && row.cells.size() < block.rows.width();
  };
  const auto short_row = std::ranges::find_if(rows, is_short);
  if (short_row == rows.end()) return;
  // The fewer are the odd ones.
  const bool most_are_short = 2 * std::ranges::count_if(rows, is_short) > std::ssize(rows);
  const auto odd = most_are_short
                       ? std::ranges::max_element(
                             rows, {}, [](const MarkedRow& row) { return row.cells.size(); })
                       : short_row;
  block.blame(
      input, odd->line,
      ragged_row(odd->cells.size(), most_are_short ? short_row->cells.size() : block.rows.width()));
}

void move_past(Lines& lines, std::size_t offset, std::string_view rest, Block& block) {
  const std::string_view before = trim(lines.line().substr(0, offset));
  if (!before.empty()) block.apart.push_back({lines.number(), std::string(before)});
  lines.move_to(rest.data());
}

bool is_quoted(std::string_view line, std::size_t offset) {
  const std::string_view before = line.substr(0, offset);
  return std::ranges::count(before, '"') % 2 == 1 || before.ends_with('`');
}

Block block_of(Form form, const std::vector<MarkedRow>& rows, const Input& input) {
  std::size_t width = 1;
  for (const MarkedRow& row : rows) {
    for (std::size_t i = width; i < row.cells.size(); ++i) {
      if (!trim(row.cells[i]).empty()) width = i + 1;
    }
  }
  require_within_limits(rows.size(), width, input);

  Block block{.form = std::move(form), .rows = Rows(nullptr, width)};
  bool is_ruled = false;
  for (const MarkedRow& row : rows) {
    is_ruled = is_ruled || row.is_ruled;
    Cells cells;
    for (const std::string& cell : row.cells) cells.push_back(trim(cell));
    if (std::ranges::all_of(cells, &std::string_view::empty)) continue;
    if (row.is_spanned && width > 1 && (cells.size() == 1 || cells.size() >= width)) {
      block.apart.push_back({row.line, std::string(cells[0])});
      continue;
    }
    if (block.rows.size() > 1 && is_footer(rows, row)) {
      block.apart.push_back({row.line, std::string(trim(join(row.cells, " ")))});
      continue;
    }
    if (std::exchange(is_ruled, false)) block.ruled_rows.push_back(block.rows.size());
    if (!row.covered.empty()) block.covered[block.rows.size()] = row.covered;
    block.unusual_rows.push_back(block.rows.size());
    block.rows.add(cells, row.line);
  }
  return block;
}

}  // namespace reprove
