#include "reprove/harness/formats/pdf/regions.hpp"

#include "reprove/harness/formats/pdf/descent.hpp"

namespace reprove::pdf {
namespace {

using Kind = Line::Kind;

/// Takes in the lines just before that have one cell: names over several columns, pieces of a
/// header that has several lines.
std::size_t start_of_header(const Lines& lines, Range rows, std::size_t limit) {
  Area area(lines, rows);
  std::size_t first = rows.first;
  for (; first > limit; --first) {
    const Line& line = lines[first - 1];
    const double rise = (area.top - line.baseline) / area.size;
    const bool aligned = are_aligned(line, lines[rows.first]);
    if (line.kind == Kind::caption || rise > (aligned ? next_row : 1.9) || area.drop_to(line) > 0.5)
      break;
    if (rise > 0.7) {
      const std::string text = line.text();
      const bool sentence =
          text.ends_with(':') || (line.kind == Kind::prose && text.ends_with('.'));
      if (sentence || is_subcaption(line) || follows_prose(lines, first - 1)) break;
      // The name of an outer column may be wider than its numbers.
      const bool stacked = lines[first].cells.size() == 1 &&
                           line.span.holds(lines[first].span, 1) &&
                           lines[first].span.width() > line.span.width() / 3;
      if (!stacked && !area.span.holds(line.span, area.size)) break;
    } else {
      // Prose far below the header ends the page's first column.
      const bool prose = rise < -3 && (line.kind == Kind::prose || follows_prose(lines, first - 1));
      if (!area.span.overlaps(line.span, prose ? 0 : 15 * area.size)) break;
    }
    area.cover(line);
  }
  return first;
}

/// Takes in the lines just after that have one cell: the rest of the last row, or a row whose other
/// cells are empty. A note under the table keeps to no column, or stands farther off.
std::size_t end_of_table(const Lines& lines, Range rows) {
  Area area(lines, rows);
  const Line& last = lines[rows.end - 1];
  std::size_t end = rows.end;
  for (; end < lines.size() && lines[end].kind == Kind::phrase; ++end) {
    const Line& line = lines[end];
    const double drop = area.drop_to(line);
    if (line.baseline < area.top - area.size || !line.span.overlaps(area.span, area.size)) break;
    const auto meets = [&](const Cell& cell) { return cell.span.overlaps(line.span); };
    const bool in_column = std::ranges::count_if(last.cells, meets) <= 1;
    const bool is_row = is_numeric(line.text())
                            ? drop < 2 && in_column
                            : drop < 1.35 && is_in_column(line.span, last) && !is_subcaption(line);
    if (drop > 0.7 && !is_row) break;
    area.cover(line);
  }
  return end;
}

bool lies_in(const Line& line, const Area& area) {
  return area.span.holds(line.span, area.size) && line.kind != Kind::caption &&
         line.baseline > area.top - area.size / 2 && area.drop_to(line) < 0.5;
}

/// A fraction in a header can make a region of the first names, within that of the table.
void add_region(std::vector<Range>& regions, Range region, const Lines& lines) {
  const Area area(lines, region);
  if (!regions.empty() && std::all_of(&lines[regions.back().first], &lines[region.first],
                                      [&](const Line& line) { return lies_in(line, area); })) {
    region.first = regions.back().first;
    regions.pop_back();
  }
  regions.push_back(region);
}

}  // namespace

std::vector<Range> find_regions(const Lines& lines) {
  std::vector<Range> regions;
  for (std::size_t seed = 0; seed < lines.size();) {
    if (!lines[seed].has_columns()) {
      ++seed;
      continue;
    }
    const Range rows{seed, end_of_rows(lines, seed)};
    const Range region{start_of_header(lines, rows, regions.empty() ? 0 : regions.back().end),
                       end_of_table(lines, rows)};
    const Area area(lines, region);
    // A lone row of numbers may be the end of a table from the page before.
    const bool wanted =
        area.bottom - area.top > 0.7 * area.size || lines[seed].kind == Kind::numbers;
    if (wanted) add_region(regions, region, lines);
    seed = wanted ? region.end : seed + 1;
  }
  return regions;
}

Lines lines_in_area(const Lines& lines, Range region) {
  const Area area(lines, region);
  Lines result;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lies_in(lines[i], area) || (i >= region.first && i < region.end))
      result.push_back(lines[i]);
  }
  return result;
}

}  // namespace reprove::pdf
