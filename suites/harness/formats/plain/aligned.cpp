#include "reprove/harness/formats/plain/aligned.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove {
namespace {

std::string_view from_to(std::string_view first, std::string_view last) {
  return {first.data(), static_cast<std::size_t>(last.end() - first.begin())};
}

bool one_blank_between(std::string_view left, std::string_view right) {
  return right.begin() - left.end() == 1 && *left.end() == ' ';
}

// The length of the group that starts the text; 1 for a bracket that is not closed nearby.
std::size_t bracketed_length(std::string_view text) {
  int depth = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(text.size(), 2000); ++i) {
    depth += text[i] == '(' || text[i] == '[' ? 1 : 0;
    if ((text[i] == ')' || text[i] == ']') && --depth == 0) return i + 1;
  }
  return 1;
}

std::string_view take_cell(std::string_view& line) {
  if (const std::size_t close = line[0] == '"' ? line.find('"', 1) : npos;
      close != npos && (close + 1 == line.size() || is_blank(line[close + 1]))) {
    const std::string_view quoted = line.substr(1, close - 1);
    line.remove_prefix(close + 1);
    return quoted;
  }
  std::size_t length = 0;
  while (true) {
    // All that can stand in a plain number lies between these two brackets.
    while (length < line.size() && line[length] > '(' && line[length] != '[') ++length;
    if (length == line.size() || is_blank(line[length])) break;
    length += is_among(line[length], "([") ? bracketed_length(line.substr(length)) : 1;
  }
  const std::string_view cell = line.substr(0, length);
  line.remove_prefix(length);
  return cell;
}

bool is_infix(std::string_view cell) {
  return is_among(cell, {"±", "+/-", "\\pm", "×", "\\times"});
}

// How many of the last cells are one value with this one.
std::size_t cells_continued_by(std::string_view cell, const Cells& cells) {
  if (cells.empty() || cells.back().empty()) return 0;
  const std::string_view last = cells.back();
  const std::string_view before = cells.size() > 1 ? cells[cells.size() - 2] : "";
  if (is_among(last, {"+", "-"}) && is_digit(cell[0]) && is_among(cell.back(), "ijm") &&
      plain_value(before))
    return is_compound(from_to(before, cell)) ? 2 : 0;
  if (!is_digit(last.back()) || is_letter(last[0])) return 0;
  // Text copied from a PDF may have "2. 560 × 10".
  if (cell == "×" && before.ends_with('.') && one_blank_between(before, last)) return 2;
  const bool is_rate = cell.starts_with('(') && cell.ends_with(')') &&
                       one_blank_between(last, cell) && contains(last, ".") &&
                       (cell == "(-)" || plain_value(cell.substr(1, cell.size() - 2)));
  return is_rate || is_infix(cell) || cell == "%" ? 1 : 0;
}

// Only decimals and stars are cut apart: 1-2 may be a range.
void add_fields(std::string_view word, Cells& cells) {
  if (word.find_first_of(".*") == npos || plain_value(word)) return cells.push_back(word);
  Cells fields;
  for (const Word& part : words_of(word)) {
    if (!part.number) return cells.push_back(word);
    fields.push_back(part.text);
  }
  if (fields.size() < 2 || !(contains(fields.back(), ".") || contains(word, "***")))
    return cells.push_back(word);
  cells.insert(cells.end(), fields.begin(), fields.end());
}

// Right-aligned numbers of fixed width, in ASCII. What is a number as it stands is never cut.
std::optional<Cells> cut_at_column_ends(std::string_view line, const Cells& words,
                                        const Extents& columns) {
  if (line.find_last_not_of(' ') + 1 != columns.back().end) return std::nullopt;
  Cells cells;
  std::size_t begin = 0;
  for (const Extent& column : columns) {
    std::string_view field = line.substr(begin, column.end - begin);
    take_while(field, is_blank);
    if (!plain_value(field) && !is_error_mark(field)) return std::nullopt;
    cells.push_back(field);
    begin = column.end;
  }
  const auto is_cut = [&](std::string_view word) {
    return plain_value(word) && std::ranges::count(cells, word) == 0;
  };
  return std::ranges::any_of(words, is_cut) ? std::nullopt : std::optional(cells);
}

std::optional<Cells> under_columns(const Cells& cells, std::string_view line,
                                   const Extents& columns) {
  Cells placed(columns.size());
  const Extents places = extents_of(cells, line);
  std::size_t column = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    while (column < columns.size() && columns[column].end <= places[i].begin) ++column;
    const bool in_one_column =
        column < columns.size() && columns[column].begin < places[i].end &&
        (column + 1 == columns.size() || places[i].end <= columns[column + 1].begin);
    if (!in_one_column) return std::nullopt;
    placed[column++] = cells[i];
  }
  return placed;
}

}  // namespace

std::string_view split_at_blanks(std::string_view line, Cells& cells) {
  cells.reserve(8);
  for (bool goes_on = false; cells.size() <= max_table_columns;) {
    take_while(line, [](char c) { return is_blank(c); });
    if (line.empty() || (line.starts_with("# ") && !cells.empty() && plain_value(cells.back())))
      return line;
    const bool is_quoted = line[0] == '"';
    const std::string_view cell = take_cell(line);
    const bool is_plain = is_quoted || is_digit(cell.back());
    const std::size_t joined = goes_on ? 1 : is_plain ? 0 : cells_continued_by(cell, cells);
    goes_on = !goes_on && joined > 0 && is_infix(cell);
    const std::string_view whole = joined > 0 ? from_to(cells[cells.size() - joined], cell) : cell;
    cells.resize(cells.size() - joined);
    cells.push_back(whole);
  }
  return {};
}

void keep_comment_after_cells(std::string_view line, std::size_t number, TextLines& lines) {
  Cells cells;
  const std::string_view comment = line.find('#') == npos ? "" : split_at_blanks(line, cells);
  if (!comment.empty()) lines.push_back({number, std::string(comment), true});
}

Cells split_at_wide_gaps(std::string_view line) {
  Cells words;
  split_at_blanks(line, words);
  Cells cells;
  for (const std::string_view word : words) {
    if (!cells.empty() && one_blank_between(cells.back(), word)) {
      cells.back() = from_to(cells.back(), word);
    } else {
      cells.push_back(word);
    }
  }
  return cells;
}

Cells fields_of(std::string_view line) {
  Cells words;
  split_at_blanks(line, words);
  Cells fields;
  fields.reserve(words.size());
  for (auto begin = words.begin(), end = begin; begin != words.end(); begin = end) {
    for (++end; end != words.end() && one_blank_between(end[-1], *end);) ++end;
    const bool is_label = std::all_of(
        begin, end, [](std::string_view word) { return kind_of(word) == CellKind::word; });
    if (is_label) fields.push_back(from_to(*begin, end[-1]));
    for (; !is_label && begin != end; ++begin) add_fields(*begin, fields);
  }
  return fields;
}

Extents extents_of(const Cells& cells, std::string_view line) {
  const char* at = line.data();
  std::size_t place = 0;
  const auto place_of = [&](const char* end) {
    for (; at < end; ++at) place += *at == '\t' ? 8 - place % 8 : is_continuation(*at) ? 0 : 1;
    return place;
  };
  Extents extents;
  extents.reserve(cells.size());
  for (const std::string_view cell : cells)
    extents.push_back({place_of(cell.begin()), place_of(cell.end())});
  return extents;
}

Extents shared_columns(const std::vector<Extents>& rows) {
  Extents all;
  for (const Extents& row : rows) all.insert(all.end(), row.begin(), row.end());
  std::ranges::sort(all, {}, &Extent::begin);
  Extents columns;
  for (const Extent& cell : all) {
    if (columns.empty() || columns.back().end <= cell.begin) columns.push_back(cell);
    columns.back().end = std::max(columns.back().end, cell.end);
  }
  const auto share_one = [&](const Extent& left, const Extent& right) {
    const auto column = std::ranges::upper_bound(columns, left.begin, {}, &Extent::end);
    return column == columns.end() || right.begin < column->end;
  };
  for (const Extents& row : rows) {
    if (std::ranges::adjacent_find(row, share_one) != row.end()) return {};
  }
  return columns;
}

std::optional<Cells> fit_to_columns(std::string_view line, const Extents& columns) {
  Cells words;
  split_at_blanks(line, words);
  if (words.size() == columns.size()) return words;
  Cells fields = fields_of(line);
  if (fields.size() == columns.size()) return fields;
  if (fields.size() > columns.size()) {
    const Cells runs = split_at_wide_gaps(line);
    // Decimals that only a minus sign brings close together are no label.
    const auto is_decimals = [](std::string_view run) {
      return contains(run, " -") && contains(run, ".") &&
             run.find_first_not_of("0123456789.eEdD+- ") == npos;
    };
    const bool is_fit =
        runs.size() == columns.size() && runs.size() > 1 && std::ranges::none_of(runs, is_decimals);
    return is_fit ? std::optional(runs) : std::nullopt;
  }
  const auto placed = under_columns(fields, line, columns);
  return placed ? placed : cut_at_column_ends(line, words, columns);
}

}  // namespace reprove
