// Matrices as NumPy and MATLAB display them.
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/plain/aligned.hpp"
#include "reprove/harness/formats/text/block.hpp"

namespace reprove {
namespace {

// Adds a row for each innermost pair of brackets. False unless the array holds only numbers.
bool take_array(std::string_view& text, std::size_t line, std::vector<MarkedRow>& rows) {
  int depth = 0;
  do {
    if (text.empty() || depth > 8) return false;
    if (take(text, "[")) {
      ++depth;
      if (rows.empty() || !rows.back().cells.empty()) rows.emplace_back();
      rows.back().line = line;
    } else if (take(text, "]")) {
      --depth;
    } else if (is_blank(text[0]) || text[0] == ',') {
      line += text[0] == '\n' ? 1 : 0;
      text.remove_prefix(1);
    } else {
      const std::string_view cell =
          take_while(text, [](char c) { return !is_blank(c) && !is_among(c, "[],"); });
      if (kind_of(cell) != CellKind::value) return false;
      rows.back().cells.emplace_back(cell);
    }
  } while (depth > 0);
  return !rows.back().cells.empty();
}

// The same for an array that has its lines to itself, with or without "array(...)" around it.
bool take_displayed_array(Lines& lines, std::vector<MarkedRow>& rows, TextLines& apart) {
  std::string_view text = lines.rest();
  take_while(text, [](char c) { return c == ' '; });
  const bool is_call = take_any(text, {"array(", "tensor("});
  std::vector<MarkedRow> more;
  if (!text.starts_with('[') || !take_array(text, lines.number(), more)) return false;
  Lines end = lines;
  end.move_to(text.data());
  const std::string_view after = trim(end.line());
  if (is_call ? !after.ends_with(')') : !after.empty() && after != ",") return false;
  if (after.size() > 1) apart.push_back(end.as_text());
  rows.insert(rows.end(), more.begin(), more.end());
  lines = end;
  lines.advance();
  return true;
}

Block rectangle(Form form, const std::vector<MarkedRow>& rows, const Input& input) {
  Block block = block_of(std::move(form), rows, input);
  blame_ragged_row(rows, input, block);
  return block;
}

// "1.0e-03 *" gives "e-03".
std::string_view scale_factor(std::string_view line) {
  line = trim(line);
  if (!line.ends_with('*') || !take(line, "1.")) return {};
  take_while(line, [](char c) { return c == '0'; });
  const std::string_view exponent = trim(line.substr(0, line.size() - 1));
  return exponent.starts_with('e') && plain_value("1" + std::string(exponent)) ? exponent : "";
}

// "Columns 1 through 5" heads a part of a matrix that is too wide for the screen.
bool heads_panel(std::string_view line) {
  line = trim(line);
  return take_any(line, {"Columns ", "Column "}) && !take_digits(line).empty() &&
         (line.empty() || line == ":" || take_any(line, {" through ", " and "}));
}

}  // namespace

std::optional<Block> split_numpy(Lines& lines, const Input& input) {
  std::vector<MarkedRow> rows;
  TextLines apart;
  while (take_displayed_array(lines, rows, apart)) continue;
  if (rows.empty()) return std::nullopt;
  if (rows.size() == 1) {  // a vector is a column
    const MarkedRow vector = std::exchange(rows, {})[0];
    for (const std::string& cell : vector.cells) rows.push_back({{cell}, vector.line});
  }
  Block block = rectangle({"array", Form::Sign::brackets}, rows, input);
  block.apart = std::move(apart);
  return block;
}

std::optional<Block> split_matlab(Lines& lines, const Input& input) {
  const std::string_view exponent = scale_factor(lines.line());
  if (exponent.empty() && !heads_panel(lines.line())) return std::nullopt;
  std::vector<MarkedRow> rows;
  TextLines apart;
  Lines next = lines;
  if (!exponent.empty()) next.advance();
  for (std::size_t row = 0; !next.done(); next.advance()) {
    if (is_filler(next.line())) continue;
    if (is_comment(next.line()) || heads_panel(next.line())) {
      if (!apart.emplace_back(next.as_text()).is_comment) row = 0;
      continue;
    }
    Cells cells;
    split_at_blanks(next.line(), cells);
    const auto is_unscaled = [&](std::string_view cell) {
      return parse_number(cell) && (exponent.empty() || !contains(cell, "e"));
    };
    if (!std::ranges::all_of(cells, is_unscaled)) break;
    keep_comment_after_cells(next.line(), next.number(), apart);
    if (row == rows.size()) rows.push_back({.line = next.number()});
    for (const std::string_view cell : cells)
      rows[row].cells.push_back(std::string(cell).append(plain_value(cell) ? exponent : ""));
    ++row;
  }
  if (rows.empty()) return std::nullopt;
  lines = next;
  Block block = rectangle({"MATLAB"}, rows, input);
  block.apart = std::move(apart);
  return block;
}

}  // namespace reprove
