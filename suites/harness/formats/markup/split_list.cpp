// reST's list-table, which has a line for each cell.
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/text/block.hpp"

namespace reprove {
namespace {

std::size_t indent_of(std::string_view line) { return line.find_first_not_of(" \t"); }

std::string without_math_roles(std::string_view text) {
  std::string plain(take_until(text, ":math:`"));
  while (!text.empty()) {
    plain += take_until(text, "`");
    plain += take_until(text, ":math:`");
  }
  return plain;
}

}  // namespace

std::optional<Block> split_list(Lines& lines, const Input& input) {
  std::string_view first = trim(lines.line());
  if (!take(first, ".. list-table::")) return std::nullopt;
  std::string caption(trim(first));
  TextLines apart{lines.as_text()};
  std::vector<MarkedRow> rows;
  Lines next = lines;
  for (next.advance(); !next.done(); next.advance()) {
    std::string_view line = trim(next.line());
    if (line.empty()) continue;
    if (indent_of(next.line()) <= indent_of(lines.line())) break;
    if (take(line, "* ")) rows.push_back({{}, next.number()});
    line = trim(line);
    if (rows.empty()) {
      apart.push_back(next.as_text());
      if (!line.starts_with(':')) caption.append(" ").append(line);
    } else if (line == "-" || line.starts_with("- ") || rows.back().cells.empty()) {
      rows.back().cells.emplace_back(take(line, "-") ? trim(line) : line);
    } else {
      rows.back().cells.back().append(" ").append(line);
    }
  }
  if (rows.empty()) return std::nullopt;
  for (MarkedRow& row : rows) {
    for (std::string& cell : row.cells) cell = without_math_roles(cell);
  }
  lines = next;
  Block block = block_of({"list-table"}, rows, input);
  block.caption = without_math_roles(caption);
  block.apart.insert(block.apart.end(), apart.begin(), apart.end());
  blame_ragged_row(rows, input, block);
  return block;
}

}  // namespace reprove
