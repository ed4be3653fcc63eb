#include "reprove/harness/tables/layout.hpp"

#include <algorithm>
#include <map>

#include "reprove/harness/base/error.hpp"

namespace reprove {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t sample_rows = 60;

bool is_number(std::string_view cell) {
  return parse_number(cell) || parse_number(cell, DecimalMark::comma);
}

std::size_t numbers_in(const Rows& rows, std::size_t row) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < rows.width(row); ++i) count += is_number(rows.cell(row, i)) ? 1 : 0;
  return count;
}

// Only numbers and gaps, and a number first: a blank corner marks a header of numbers.
bool is_data(const Rows& rows, std::size_t row) {
  for (std::size_t i = 0; i < rows.width(row); ++i) {
    const std::string_view cell = rows.cell(row, i);
    const bool overflowed = cell.find_first_not_of('*') == npos;
    if (!is_number(cell) && (i == 0 || !(is_missing_value(cell) || overflowed))) return false;
  }
  return true;
}

// Numbers and text in the same places as the row below: a header of numbers, or a row with a label.
bool resembles_next(const Rows& rows, std::size_t row) {
  if (row + 1 >= rows.size() || numbers_in(rows, row) == 0 || rows.cell(row, 0).empty())
    return false;
  for (std::size_t i = 0; i < std::min(rows.width(row), rows.width(row + 1)); ++i) {
    const std::string_view below = rows.cell(row + 1, i);
    if (!is_missing_value(rows.cell(row, i)) && is_number(rows.cell(row, i)) != is_number(below))
      return false;
  }
  return true;
}

// "[m]" or "(s)" in every cell that has anything.
bool is_units(const Rows& rows, std::size_t row) {
  for (std::size_t i = 0; i < rows.width(row); ++i) {
    const std::string_view cell = rows.cell(row, i);
    const bool bracketed = (cell.starts_with('[') && cell.ends_with(']')) ||
                           (cell.starts_with('(') && cell.ends_with(')'));
    if (!is_missing_value(cell) && (!bracketed || is_number(cell.substr(1, cell.size() - 2))))
      return false;
  }
  return true;
}

std::size_t usual_width(const Rows& rows) {
  const std::size_t sample = std::min(rows.size(), sample_rows);
  std::map<std::size_t, std::size_t> votes;
  for (std::size_t row = 0; row < sample; ++row)
    votes[rows.width(row)] += is_data(rows, row) ? 100 : 1;
  // A header gets the casting vote, so that the ragged row is the one blamed.
  std::size_t first_data = 0;
  while (first_data < sample && !is_data(rows, first_data)) ++first_data;
  if (first_data > 0 && first_data < sample) votes[rows.width(first_data - 1)] += 50;

  std::size_t width = 0;
  for (const auto& [candidate, count] : votes) {
    if (width == 0 || count >= votes.at(width)) width = candidate;
  }
  std::size_t used = 0;
  for (std::size_t row = 0; row < rows.size() && used < width; ++row) {
    used = std::max(used, rows.used_width(row));
  }
  return std::min(width, used);
}

std::string_view sample_of(std::string_view text) {
  std::string_view rest = text;
  bool in_quotes = false;
  for (std::size_t rows = 0; !rest.empty() && (rows < sample_rows || in_quotes);) {
    const std::string_view line = trim(take_line(rest));
    if (!in_quotes && (line.empty() || line[0] == '#')) continue;
    if (std::ranges::count(line, '"') % 2 == 1) in_quotes = !in_quotes;
    if (++rows > 100 * sample_rows) break;
  }
  return text.substr(0, text.size() - rest.size());
}

// How well a delimiter explains the text: mostly by the share of cells that become numbers.
double score(const Rows& rows, const Layout& layout) {
  double numbers = 0;
  double cells = 0;
  double ragged = 0;
  for (std::size_t row = layout.first_data_row; row < rows.size(); ++row) {
    numbers += static_cast<double>(numbers_in(rows, row));
    for (std::size_t i = 0; i < rows.width(row); ++i) cells += rows.cell(row, i).empty() ? 0 : 1;
    if (!fits(rows, row, layout.width)) ragged = 1;
  }
  return (cells == 0 ? 0 : numbers / cells) + (layout.header_row ? 0.002 : 0) - 0.001 * ragged;
}

// Lines such as "0,125" under one name or none: two integers, or one decimal?
bool could_be_one_column(const Rows& rows, const Layout& layout) {
  if (layout.width != 2 || layout.header_row) return false;
  for (std::size_t row = layout.first_data_row; row < rows.size(); ++row) {
    if (rows.width(row) != 2) continue;
    const auto joined = fmt::format("{},{}", rows.cell(row, 0), rows.cell(row, 1));
    if (joined.find('.') != npos || !parse_number(joined, DecimalMark::comma)) return false;
  }
  return true;
}

}  // namespace

bool fits(const Rows& rows, std::size_t row, std::size_t width) {
  return rows.width(row) == width || (rows.width(row) > width && rows.used_width(row) <= width);
}

Layout find_layout(const Rows& rows) {
  Layout layout{.width = usual_width(rows)};
  const auto is_title = [&](std::size_t row) {
    if (is_data(rows, row) || row + 1 == rows.size()) return false;
    const bool overflowed =
        rows.cell(row, 0).find("***") != npos && rows.cell(row, 0).find_first_of("0123456789") == 0;
    if (overflowed || (rows.width(row) > 1 && resembles_next(rows, row))) return false;
    if (!fits(rows, row, layout.width)) return true;
    if (is_units(rows, row + 1)) return false;
    // As wide as the table by chance, or padded by a spreadsheet: then the header is still to come.
    const bool text_follows = fits(rows, row + 1, layout.width) && numbers_in(rows, row + 1) == 0;
    const bool padded = layout.width > 1 && rows.used_width(row) == 1;
    if (padded) return !is_data(rows, row + 1);
    return layout.width > 1 && text_follows && row + 2 < rows.size() &&
           numbers_in(rows, row + 2) > 0 && rows.used_width(row + 1) == layout.width &&
           rows.cell(row + 1, layout.width - 1).find_first_not_of("*-") != npos;
  };
  std::size_t row = 0;
  while (row < sample_rows && is_title(row)) ++row;
  // What was passed over may be no title, but a header or a first row of the wrong width. The
  // caller reports that.
  const bool after_short_row = row > 0 && resembles_next(rows, row) &&
                               numbers_in(rows, row - 1) > 0 &&
                               rows.cell(row - 1, 0) == rows.cell(row, 0);
  if (after_short_row || (row > 0 && is_data(rows, row) && rows.used_width(row - 1) > 1)) {
    layout.header_row = row - 1;
  } else if (!is_data(rows, row)) {
    layout.header_may_be_data = resembles_next(rows, row);
    layout.header_row = row++;
    if (row < rows.size() && is_units(rows, row)) ++row;
  }
  layout.first_data_row = row;
  return layout;
}

Rows split_at(char delimiter, std::string_view text, const std::string& source) {
  return delimiter == ' ' ? split_aligned(text, source) : split_delimited(text, delimiter, source);
}

char detect_delimiter(std::string_view text, const std::string& source, const TableFormat& format) {
  const std::string_view sample = sample_of(text);
  char best = ',';
  double best_score = -1;
  bool one_column_is_possible = false;
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    if (sample.find(delimiter) == npos && (delimiter != ' ' || sample.find('\t') == npos)) continue;
    Rows rows;
    try {
      rows = split_at(delimiter, sample, source);
    } catch (const Error&) {
      // Misplaced quotes. If no other delimiter suits, reading with this one will report them.
      if (best_score < 0 && delimiter != '|')
        std::tie(best, best_score) = std::pair(delimiter, 0.0);
      continue;
    }
    if (rows.size() == 0) continue;
    const Layout layout = find_layout(rows);
    if (layout.width < 2) continue;
    const double merit = score(rows, layout);
    // Text cells often hold blanks, so blanks have to do clearly better than a real delimiter.
    const bool blanks_in_text = delimiter == ' ' && best_score > 0.01 && merit < 0.75;
    if (merit <= best_score || blanks_in_text) continue;
    best = delimiter;
    best_score = merit;
    one_column_is_possible = delimiter == ',' && could_be_one_column(rows, layout);
  }
  if (!one_column_is_possible || format.decimal == DecimalMark::point) return best;
  if (format.decimal == DecimalMark::comma) return ';';
  throw Error(
      "{}: the commas could separate two columns (--delimiter comma) or mark decimals in "
      "one (--decimal comma); say which",
      source);
}

DecimalMark detect_decimal_mark(const Rows& rows, const Layout& layout, char delimiter,
                                std::optional<DecimalMark> preferred) {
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
  for (std::size_t row = layout.first_data_row; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < layout.width; ++column) {
      const std::string_view cell = rows.cell(row, column);
      const bool has_comma = !sure_comma && cell.find(',') != npos;
      const bool has_point = !sure_point && cell.find('.') != npos;
      if (!has_comma && !has_point) continue;
      const bool with_comma = parse_number(cell, DecimalMark::comma).has_value();
      const bool with_point = parse_number(cell).has_value();
      const Sighting here{cell, rows.line(row)};
      if (has_comma && with_comma) (with_point ? any_comma : sure_comma) = here;
      if (has_point && with_point) (with_comma ? any_point : sure_point) = here;
    }
  }
  // One preference serves both tables of a comparison, so it gives way where a file is clear.
  const bool clearly_point = !sure_comma && (sure_point || (!any_comma && delimiter != ';'));
  const bool clearly_comma = sure_comma && !sure_point && !any_point;
  if (preferred && !clearly_point && !clearly_comma) return *preferred;
  if (!sure_comma && (!any_comma || sure_point)) return DecimalMark::point;
  if (!sure_point && !any_point && (sure_comma || delimiter == ';')) return DecimalMark::comma;
  const Sighting& comma = sure_comma ? sure_comma : any_comma;
  const Sighting& point = sure_point ? sure_point : any_point;
  throw Error(
      "{}:{}: is the comma in '{}' a decimal mark{}? Say which with --decimal comma or "
      "--decimal point",
      rows.source(), comma.line, one_line(comma.cell),
      point ? fmt::format(", or the point in '{}' on line {}", one_line(point.cell), point.line)
            : ", or does it group thousands");
}

}  // namespace reprove
