#include "reprove/harness/formats/text/decimal_mark.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove {
namespace {

// Lines such as "0,125" under one name or none: two integers, or one decimal?
bool could_be_one_column(const Block& block, std::size_t first_row) {
  const Rows& rows = block.rows;
  if (block.delimiter != ',' || rows.width() != 2 || first_row > 0) return false;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const auto joined = fmt::format("{},{}", rows.cell(row, 0), rows.cell(row, 1));
    if (contains(joined, ".") || !parse_number(joined, DecimalMark::comma)) return false;
  }
  return true;
}

}  // namespace

DecimalMark detect_decimal_mark(const Block& block, std::size_t first_row, const Input& input) {
  const Rows& rows = block.rows;
  const auto preferred = input.format.decimal;
  if (!preferred && !input.format.delimiter && could_be_one_column(block, first_row)) {
    throw Error(
        "{}: the commas could separate two columns (--delimiter comma) or mark decimals in "
        "one (--decimal comma); say which",
        input.source);
  }
  if (!block.has_commas && !(preferred && block.delimiter == ';')) return DecimalMark::point;

  struct Sighting {
    std::string_view cell;
    std::size_t line = 0;
    explicit operator bool() const { return line > 0; }
  };
  // "Sure" where the mark cannot be grouping thousands: 0,125 and 1,5, but not 1,024.
  Sighting sure_comma;
  Sighting any_comma;
  Sighting sure_point;
  Sighting any_point;
  for (std::size_t row = first_row; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < rows.width(); ++column) {
      const std::string_view cell = rows.cell(row, column);
      const bool has_comma = !sure_comma && cell.find(',') != npos;
      const bool has_point = !sure_point && cell.find('.') != npos;
      if (!has_comma && !has_point) continue;
      const bool with_comma = read_cell(cell, DecimalMark::comma, Raised::power).has_value();
      const bool with_point = read_cell(cell, DecimalMark::point, Raised::power).has_value();
      const Sighting here{cell, rows.line(row)};
      if (has_comma && with_comma) (with_point ? any_comma : sure_comma) = here;
      if (has_point && with_point) (with_comma ? any_point : sure_point) = here;
    }
  }
  // One preference serves both tables of a comparison, so it gives way where a file is clear.
  const bool clearly_point = !sure_comma && (sure_point || (!any_comma && block.delimiter != ';'));
  const bool clearly_comma = sure_comma && !sure_point && !any_point;
  if (preferred && !clearly_point && !clearly_comma) return *preferred;
  if (!sure_comma && (!any_comma || sure_point)) return DecimalMark::point;
  if (!sure_point && !any_point && (sure_comma || block.delimiter == ';'))
    return DecimalMark::comma;
  const Sighting& comma = sure_comma ? sure_comma : any_comma;
  const Sighting& point = sure_point ? sure_point : any_point;
  throw Error(
      "{}:{}: is the comma in '{}' a decimal mark{}? Say which with --decimal comma or "
      "--decimal point",
      input.source, comma.line, one_line(comma.cell),
      point ? fmt::format(", or the point in '{}' on line {}", one_line(point.cell), point.line)
            : ", or does it group thousands");
}

}  // namespace reprove
