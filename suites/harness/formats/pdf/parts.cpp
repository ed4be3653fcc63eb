#include "reprove/harness/formats/pdf/parts.hpp"

#include <fmt/format.h>

#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/formats/pdf/captions.hpp"
#include "reprove/harness/formats/pdf/regions.hpp"

namespace reprove::pdf {
namespace {

using Kind = Line::Kind;

/// Has a letter, or a character beyond ASCII that is known.
bool is_name(const std::string& text) {
  return !is_numeric(text) && !text.starts_with(unknown_glyph) && !is_missing_value(text) &&
         std::ranges::any_of(text, [](char c) { return is_letter(c) || (c & 0x80) != 0; });
}

/// The subcaption next to the region. Between two regions, it is on the side that the caption is
/// on.
std::string subcaption(const Lines& lines, Range region, bool caption_below) {
  const bool above = region.first > 0 && is_subcaption(lines[region.first - 1]);
  const bool below = region.end < lines.size() && is_subcaption(lines[region.end]);
  if (below && (caption_below || !above)) return " " + lines[region.end].text();
  return above ? " " + lines[region.first - 1].text() : "";
}

/// The last few lines of the paragraph that ends at `end`.
std::string text_above(const Lines& lines, std::size_t end) {
  if (end == 0 || lines[end - 1].baseline > lines[end].baseline) return "";
  std::size_t first = end - 1;
  while (end - first < 3 && follows_prose(lines, first)) --first;
  return paragraph_text(lines, {first, end});
}

/// Whether line `i` is the first of the page or of its second column, or past the page's end.
bool starts_column(const Lines& lines, std::size_t i) {
  return i == 0 || i >= lines.size() ||
         (lines[i].baseline < lines[i - 1].baseline - 20 * lines[i].size &&
          lines[i].span.left > lines[i - 1].span.right);
}

/// Whether at most a running head or "continued" comes before the line.
bool opens_column(const Lines& lines, std::size_t first) {
  return starts_column(lines, first) ||
         (starts_column(lines, first - 1) && lines[first - 1].kind != Kind::caption &&
          (lines[first - 1].kind != Kind::prose || says_continued(lines[first - 1].text())));
}

/// Whether at most notes, a page number or "continued" come after the region.
bool closes_column(const Lines& lines, std::size_t end) {
  for (std::size_t i = end; !starts_column(lines, i); ++i) {
    const std::string text = lines[i].text();
    if (text.starts_with("^{") || says_continued(text)) return true;
    if (lines[i].kind != Kind::phrase || i > end + 2) return false;
  }
  return true;
}

/// Whether the caption of a figure comes before any paragraph does.
bool is_in_figure(const Lines& lines, Range region, const std::vector<Caption>& captions) {
  const auto next = std::ranges::partition_point(
      captions, [&](const Caption& caption) { return caption.lines.first < region.end; });
  if (next == captions.end() || next->of_table) return false;
  for (std::size_t i = region.end; i < next->lines.first; ++i) {
    if (follows_prose(lines, i)) return false;
  }
  return true;
}

bool follows_closely(const Lines& lines, Range before, Range region) {
  const Line& last = lines[before.end - 1];
  const Line& first = lines[region.first];
  const double drop = (first.baseline - last.baseline) / last.size;
  return region.first <= before.end + 1 && lines[before.end].kind != Kind::caption && drop > 0 &&
         drop < 7;
}

void name_part(Part& part, const Lines& lines, const Candidate& candidate) {
  const Caption& caption = *candidate.caption;
  part.number = caption.number;
  part.caption_below = caption.lines.first > candidate.lines.first;
  part.caption = caption.text + subcaption(lines, candidate.lines, part.caption_below);
  part.opens_column =
      part.opens_column || (!part.caption_below && opens_column(lines, caption.lines.first));
}

/// Cells of several lines can break a table in two, of which only one gets the caption.
void doubt_if_broken_off(Part& part, const Part& above) {
  const std::vector<Span>& columns = part.grid.columns;
  const std::vector<Span>& others = above.grid.columns;
  if (!part.follows_closely || part.number.empty() || !above.number.empty()) return;
  const bool as_wide = others.size() > 2 && columns.front().overlaps(others.front()) &&
                       columns.back().overlaps(others.back());
  if (!as_wide || !part.grid.doubt.empty() || looks_like_table(above.grid)) return;
  part.grid.doubt = "the rows just above it, from (" + one_line(above.grid.lines[0].text(), 40) +
                    ") on, seem to belong to it but could not be read";
}

/// A caption that is left over may belong to some rows of the table next to it. If those rows have
/// a header of numbers, or none, only a gap parts them from the others.
void doubt_if_two_tables(Part& part, const Caption& bare) {
  const Lines& rows = part.grid.lines;
  if (rows.size() < 4 || part.number.empty() || !part.grid.doubt.empty()) return;
  std::vector<double> drops;
  for (std::size_t i = 1; i < rows.size(); ++i)
    drops.push_back((rows[i].baseline - rows[i - 1].baseline) / rows[i].size);
  const auto widest = std::max_element(drops.begin() + 1, drops.end());
  if (*widest < upper_median(drops) + 0.6) return;
  part.grid.doubt =
      fmt::format("the rows on one side of the gap above ({}) may be those of table {}",
                  one_line(rows[widest - drops.begin() + 1].text(), 40), bare.number);
}

}  // namespace

bool is_mainly_numbers(const Grid& grid) {
  std::size_t places = 0;
  std::size_t numbers = 0;
  for (const Line& row : std::span(grid.lines).subspan(grid.header_rows)) {
    if (row.has_columns()) places += grid.columns.size();
    for (const Cell& cell : row.cells) {
      const std::string& text = cell.text;
      // Signs of a formula, of a program, and of a list of contents.
      if (text.starts_with('=') || text.ends_with('=') || text.ends_with(',') ||
          text.ends_with(';') || contains(text, ". . . . .")) {
        return false;
      }
      const std::string_view start = std::string_view(text).substr(0, text.find_first_of(" (%"));
      numbers += row.has_columns() && is_numeric(text) &&
                         (parse_number(start) || parse_number(text) || !cell.doubt.empty()) &&
                         !text.starts_with('^')
                     ? 1
                     : 0;
    }
  }
  return numbers > (grid.header_rows > 0 ? 0 : 1) && 2 * numbers >= places;
}

bool looks_like_table(const Grid& grid, std::size_t least_height) {
  const std::size_t width = grid.columns.size();
  const auto height =
      static_cast<std::size_t>(std::ranges::count(grid.lines, Kind::numbers, &Line::kind));
  if (height < least_height || grid.header_rows > 4 || !is_mainly_numbers(grid)) return false;
  const auto names_columns = [&](const Strings& row) {
    return 5 * static_cast<std::size_t>(std::ranges::count_if(row, is_name)) >= 3 * width;
  };
  const auto is_named_row = [&](const Strings& row) {
    return is_name(row[0]) && std::none_of(row.begin() + 1, row.end(), is_name);
  };
  const auto named_rows = static_cast<std::size_t>(std::ranges::count_if(grid.rows, is_named_row));
  return std::ranges::any_of(std::span(grid.rows).first(grid.header_rows), names_columns) ||
         (width > 2 && named_rows > 1 && 3 * named_rows >= 2 * height);
}

std::vector<Part> find_parts(Lines lines, int page) {
  const std::vector<Caption> captions = find_captions(lines);
  const std::vector<Range> regions = find_regions(lines);
  std::vector<Part> parts;
  std::vector<Candidate> candidates;
  std::vector<std::size_t> part_of_candidate;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    const Range region = regions[i];
    parts.push_back({.page = page,
                     .first_line = region.first,
                     .grid = to_grid(lines_in_area(lines, region)),
                     .caption = text_above(lines, region.first),
                     .in_figure = is_in_figure(lines, region, captions),
                     .opens_column = opens_column(lines, region.first),
                     .closes_column = closes_column(lines, region.end),
                     .follows_closely = i > 0 && follows_closely(lines, regions[i - 1], region)});
    if (parts.back().grid.rows.size() < 2) continue;
    candidates.push_back(
        {region, looks_like_table(parts.back().grid, 1), parts.back().grid.rows.size()});
    part_of_candidate.push_back(i);
  }
  match_captions(lines, captions, candidates);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (candidates[i].caption != nullptr)
      name_part(parts[part_of_candidate[i]], lines, candidates[i]);
  }
  for (std::size_t i = 1; i < parts.size(); ++i) doubt_if_broken_off(parts[i], parts[i - 1]);
  for (const Caption& caption : captions) {
    if (!caption.of_table || std::ranges::count(candidates, &caption, &Candidate::caption) > 0)
      continue;
    for (std::size_t i = 0; i < regions.size(); ++i) {
      if (regions[i].end == caption.lines.first || regions[i].first == caption.lines.end)
        doubt_if_two_tables(parts[i], caption);
    }
    parts.push_back(
        {.page = page,
         .first_line = caption.lines.first,
         .grid = {.doubt = "no rows of text stand by this caption; the table may be a picture"},
         .number = caption.number,
         .caption = caption.text});
  }
  std::ranges::stable_sort(parts, {}, &Part::first_line);
  return parts;
}

}  // namespace reprove::pdf
