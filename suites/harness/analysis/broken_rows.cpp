#include "reprove/harness/analysis/broken_rows.hpp"

#include <algorithm>
#include <ranges>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/table_data.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove {
namespace {

Cells parts_of(std::string_view line, DecimalMark mark) {
  const std::string_view gaps = mark == DecimalMark::point ? " \t;|&:=," : " \t;|&:=";
  Cells parts;
  while (take_while(line, [&](char c) { return is_among(c, gaps); }), !line.empty())
    parts.push_back(take_while(line, [&](char c) { return !is_among(c, gaps); }));
  return parts;
}

bool tells_of_failure(std::string_view part) {
  const auto number = parse_number(part);
  std::string_view word = part.substr(is_letter(part[0]) ? 1 : 0);
  return marks_failure(part) || (number && !std::isfinite(number->value)) ||
         take_any(word, {"iverge", "IVERGE", "ailed", "AILED"});
}

// A number, or a grid's first side.
std::optional<double> size_in(std::string_view text, DecimalMark mark) {
  if (const auto number = parse_number(text, mark)) return number->value;
  const std::vector<double> sides = grid_sides(text);
  return sides.empty() ? std::nullopt : std::optional(sides[0]);
}

// Whether a row with this key could stand before `row`. At either end it may skip one refinement.
bool fits_before(const Table& table, std::size_t column, std::size_t row, double key) {
  const auto at = [&](std::size_t r) {
    return size_in(table.text(r, column), table.decimal_mark()).value_or(key);
  };
  const std::size_t count = table.row_count();
  if (count < 2) return false;
  const std::size_t near = row == 0 ? 0 : row - 1;
  const double ratio = at(near) / at(row == 0 ? 1 : count - 2);
  const double far = row == 0 || row == count ? at(near) * std::pow(ratio, 2.1) : at(row);
  return (key - at(near)) * (far - key) > 0;
}

bool is_broken_row(const Table& table, std::size_t column, const TextLine& line) {
  const auto size = [&](std::string_view part) { return size_in(part, table.decimal_mark()); };
  const Cells parts = parts_of(line.text, table.decimal_mark());
  const auto found = std::ranges::find_if(parts, [&](auto part) { return size(part).has_value(); });
  const double key = found == parts.end() ? 0 : size(*found).value_or(0);
  // "0 failed" and "3 grids were run, and none failed" are counts.
  if (key == 0 || (key == static_cast<double>(table.row_count()) && found + 1 != parts.end() &&
                   found[1].ends_with('s')))
    return false;

  const auto rows = std::views::iota(std::size_t{0}, table.row_count());
  const auto rows_above = static_cast<std::size_t>(
      std::ranges::partition_point(rows, [&](auto row) { return table.line(row) < line.number; }) -
      rows.begin());
  const bool starts_as_row =
      found == parts.begin() ||
      (column > 0 && parts[0] == table.text(std::max<std::size_t>(rows_above, 1) - 1, 0));
  const bool has_failed = std::ranges::any_of(parts, tells_of_failure);
  // Any two of the three signs will do.
  return fits_before(table, column, rows_above, key) ? starts_as_row || has_failed
                                                     : starts_as_row && has_failed;
}

// Its own other lines, and those under it as far as a whole row of numbers, which starts another
// table.
TextLines lines_near(const TableData& table) {
  constexpr std::size_t reach = 20;
  TextLines lines = table.left_out;
  const TableOrigin& origin = table.origin;
  std::string_view rest =
      origin.text ? std::string_view(origin.body.end(), origin.text->view().end()) : "";
  for (std::size_t line = origin.end_line; !rest.empty() && line < origin.end_line + reach;
       ++line) {
    const std::string_view text = take_line(rest);
    const Cells parts = parts_of(text, table.decimal);
    const auto is_number = [&](std::string_view part) {
      return size_in(part, table.decimal).has_value();
    };
    if (parts.size() >= table.columns.size() && std::ranges::all_of(parts, is_number)) break;
    lines.push_back({line, std::string(text), is_comment(text)});
  }
  return lines;
}

}  // namespace

void require_no_broken_row(const Table& table) {
  const TableData& data = table.data();
  std::size_t column = 0;
  while (column + 1 < data.columns.size() && !size_in(table.text(0, column), data.decimal))
    ++column;
  const std::size_t top = data.header_line > 0 ? data.header_line : table.line(0);
  for (const TextLine& line : lines_near(data)) {
    if (line.is_comment || line.number <= top || !is_broken_row(table, column, line)) continue;
    throw Error(
        "{}:{}: '{}' is a row that failed or was cut off, so the study gives no order; --skip "
        "leaves such a line out",
        data.source, line.number, one_line(trim(line.text)));
  }
}

}  // namespace reprove
