// Cells between bars: Markdown, reST grids, Org, and tables drawn with box characters.
#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/plain/aligned.hpp"
#include "reprove/harness/formats/text/block.hpp"

namespace reprove {
namespace {

bool take_bar(std::string_view& line) { return take_any(line, {"|", "│", "┃", "║", "┆"}); }

bool has_bar(std::string_view line) {
  if (line.find('|') != npos) return true;
  return line.find('\xe2') != npos &&
         (contains(line, "│") || contains(line, "┃") || contains(line, "║"));
}

bool is_framed(std::string_view line) {
  line = trim(line);
  return take_bar(line) && line.size() > 3 && has_bar(line.substr(line.size() - 3)) &&
         !is_digit(line.back());
}

std::string_view without_emphasis(std::string_view cell) {
  cell = trim(cell);
  for (const std::string_view mark : {"**", "__", "*", "`", "$"}) {
    const bool wrapped = cell.size() > 2 * mark.size() && cell.starts_with(mark) &&
                         cell.ends_with(mark) && cell.find_first_not_of(mark) != npos;
    if (wrapped) cell = cell.substr(mark.size(), cell.size() - 2 * mark.size());
  }
  return cell;
}

Strings cells_between_bars(std::string_view line) {
  line = trim(line);
  const bool is_opened = take_bar(line);
  Strings cells;
  std::string cell;
  while (!line.empty() && cells.size() <= max_table_columns) {
    if (take_bar(line)) {
      cells.emplace_back(without_emphasis(cell));
      cell.clear();
    } else if (take(line, "<sup>")) {
      cell += "^{";
    } else if (take(line, "</sup>")) {
      cell += '}';
    } else {
      if (line.starts_with("\\|") || line.starts_with("\\_")) line.remove_prefix(1);
      cell += line[0];
      line.remove_prefix(1);
    }
  }
  if (!cell.empty() || !is_opened) cells.emplace_back(without_emphasis(cell));
  return cells;
}

// "| - | - |" is a rule only under the header.
bool is_rule_at(std::string_view line, std::size_t rows_above) {
  return is_rule(line) && (rows_above <= 1 || !has_bar(line) || contains(line, "---") ||
                           contains(line, "==") || contains(line, "─") || contains(line, "+"));
}

bool is_followed_by_rule(Lines lines) {
  lines.advance();
  while (!lines.done() && trim(lines.line()).empty()) lines.advance();
  return is_rule(lines.line());
}

// A header may have two rows.
bool is_above_rule(Lines lines) {
  if (is_followed_by_rule(lines)) return true;
  lines.advance();
  return has_bar(lines.line()) && is_followed_by_rule(lines);
}

// Julia's data frames have one bar, after the row's number, and blanks between the columns.
void split_data_frame(std::vector<MarkedRow>& rows, TextLines& apart) {
  const auto is_numbered = [&](const MarkedRow& row) {
    return row.cells.size() == 2 && row.cells[0] == std::to_string(&row - rows.data() - 1);
  };
  if (rows.size() < 3 || rows[0].cells.size() != 2 || rows[0].cells[0] != "Row" ||
      !std::all_of(rows.begin() + 2, rows.end(), is_numbered))
    return;
  apart.push_back({rows[1].line, join(rows[1].cells, " ")});  // the columns' types
  rows.erase(rows.begin() + 1);
  for (MarkedRow& row : rows) {
    Cells cells;
    split_at_blanks(row.cells[1], cells);
    keep_comment_after_cells(row.cells[1], row.line, apart);
    row.cells = Strings(cells.begin(), cells.end());
  }
}

}  // namespace

std::optional<Block> split_bars(Lines& lines, const Input& input) {
  const std::string_view first = trim(lines.line());
  if (!has_bar(first) || first.starts_with('"') || (!is_framed(first) && !is_above_rule(lines)))
    return std::nullopt;
  std::vector<MarkedRow> rows;
  Lines end = lines;
  bool is_ruled = false;
  bool after_blank = false;
  for (Lines next = lines; !next.done(); next.advance()) {
    const std::string_view line = trim(next.line());
    if (line.empty() || is_rule_at(line, rows.size())) {
      (line.empty() ? after_blank : is_ruled) = true;
      continue;
    }
    if (!has_bar(line)) break;
    Strings cells = cells_between_bars(line);
    // After a blank line, only more of the same rows go on: not prose, and not a new header.
    const bool is_new =
        is_followed_by_rule(next) || (!rows.empty() && cells.size() != rows.back().cells.size());
    if (after_blank && is_new) break;
    rows.push_back({std::move(cells), next.number(), is_ruled});
    is_ruled = after_blank = false;
    end = next;
  }
  if (rows.size() < 2) return std::nullopt;
  lines = end;
  lines.advance();

  TextLines apart;
  split_data_frame(rows, apart);
  for (MarkedRow& row : rows)
    row.is_spanned = row.cells.size() == 1 && kind_of(row.cells[0]) == CellKind::word;
  Block block = block_of({"between bars"}, rows, input);
  block.apart.insert(block.apart.end(), apart.begin(), apart.end());
  blame_ragged_row(rows, input, block);
  return block;
}

}  // namespace reprove
