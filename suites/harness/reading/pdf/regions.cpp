#include "reprove/harness/reading/pdf/regions.hpp"

namespace reprove::pdf {
namespace {

using Kind = Line::Kind;

// Distances between baselines, in units of the font's size.
constexpr double next_row = 2.7;
constexpr double next_group_of_rows = 5;

/// The rectangle around some lines.
struct Area {
  Span span;
  double top = 0;
  double bottom = 0;
  double size = 0;

  explicit Area(const Line& line)
      : span(line.span), top(line.baseline), bottom(line.baseline), size(line.size) {}

  Area(const Lines& lines, Range range) : Area(lines[range.first]) {
    for (std::size_t i = range.first; i < range.end; ++i) cover(lines[i]);
  }

  void cover(const Line& line) {
    span.cover(line.span);
    top = std::min(top, line.baseline);
    bottom = std::max(bottom, line.baseline);
    if (line.has_columns()) size = line.size;
  }

  [[nodiscard]] double drop_to(const Line& line) const { return (line.baseline - bottom) / size; }
};

/// Whether the row goes on to the right of this line, no lower down. The line is then the label of
/// a group of rows, or part of a cell that has several lines.
bool is_within_row(const Lines& lines, std::size_t i) {
  constexpr std::size_t most_lines = 10;
  for (std::size_t next = i + 1; next < std::min(lines.size(), i + most_lines); ++next) {
    const Line& before = lines[next - 1];
    const double drop = (lines[next].baseline - before.baseline) / before.size;
    if (lines[next].span.left > lines[i].span.right) return drop < 0.7;
    if (drop < 0 || drop > 1.5 || lines[next].cells.size() > 1) break;
  }
  return false;
}

/// Follows a table down the page, from a line that has columns.
class Descent {
 public:
  Descent(const Lines& lines, std::size_t seed) : lines_(lines), area_(lines[seed]) {
    take_row(seed);
    double lowest = 0;  // of the cells that reach below their row
    for (std::size_t i = seed + 1; i < lines.size() && is_within_reach(lines[i]); ++i) {
      const Line& line = lines[i];
      const double drop = (line.baseline - std::max(area_.bottom, lowest)) / area_.size;
      if (!line.has_columns() && is_within_row(lines, i)) {
        if (drop < next_group_of_rows) lowest = std::max(lowest, line.baseline);
        continue;
      }
      if (drop > next_group_of_rows) break;
      interrupted_ = interrupted_ || drop > next_row;
      if (!(line.has_columns() ? try_row(i) : try_subheading(line))) break;
      area_.bottom = std::max(area_.bottom, line.baseline);
    }
  }

  /// The end of the last line with columns.
  [[nodiscard]] std::size_t end() const { return last_ + 1; }

 private:
  [[nodiscard]] bool is_within_reach(const Line& line) const {
    if (line.kind == Kind::caption || line.baseline < area_.top - next_row * area_.size)
      return false;
    // What starts again higher up, after several rows, is a table or a column beside this one.
    const bool beside = line.span.left > area_.span.right && area_.drop_to(line) < -0.9;
    return !(beside && line.has_columns() && rows_of_numbers_ > 1);
  }

  /// A section's number and title may well lie under two columns, but they stand farther off.
  [[nodiscard]] bool is_section_heading(std::size_t i) const {
    const Line& line = lines_[i];
    if (line.cells.size() != 2 || !is_numeric(line.cells[0].text) ||
        std::ranges::count_if(line.cells[1].text, is_letter) < 4)
      return false;
    const double pitch = (area_.bottom - area_.top) / area_.size / rows_of_numbers_;
    return area_.drop_to(line) > std::max(2.0, 1.4 * pitch);
  }

  bool try_subheading(const Line& line) {
    if (area_.drop_to(line) < 0.6) return true;
    if (is_subcaption(line) && fullest_ == nullptr) return false;
    if (line.kind != Kind::prose) return area_.span.overlaps(line.span, 8 * area_.size);
    interrupted_ = true;
    return ++lines_of_prose_ == 1 && area_.span.holds(line.span, 6 * area_.size);
  }

  bool try_row(std::size_t i) {
    const Line& line = lines_[i];
    const bool below = area_.drop_to(line) > 0.6;
    if (below && !area_.span.overlaps(line.span, 8 * area_.size)) return false;
    if (below && line.cells[0].text.starts_with("^{") && line.kind == Kind::names)
      return false;  // notes
    if (fullest_ != nullptr && is_section_heading(i)) return false;
    const bool aligned = are_aligned(line, fullest_ != nullptr ? *fullest_ : lines_[last_]);
    if (fullest_ == nullptr) {
      // In a header, a subheading may come before the first numbers.
      if (interrupted_ && !aligned) return false;
    } else if (line.kind == Kind::names) {
      // Names after numbers may open another table, or be a note: the next numbers will tell.
      const bool heads_numbers = i + 1 < lines_.size() && lines_[i + 1].has_columns();
      if (interrupted_ && (!aligned || heads_numbers || !is_numeric(line.cells[0].text)))
        return false;
      after_names_ = after_names_ || below;
      if (!aligned) return true;
    } else if ((interrupted_ || after_names_) && !aligned) {
      if (after_names_) last_ = last_numbers_;
      return false;
    }
    take_row(i);
    return true;
  }

  void take_row(std::size_t i) {
    const Line& line = lines_[i];
    if (line.kind == Kind::numbers) {
      if (fullest_ == nullptr || line.cells.size() >= fullest_->cells.size()) fullest_ = &line;
      ++rows_of_numbers_;
      last_numbers_ = i;
      after_names_ = false;
    }
    area_.cover(line);
    last_ = i;
    lines_of_prose_ = 0;
    interrupted_ = false;
  }

  const Lines& lines_;
  Area area_;
  const Line* fullest_ = nullptr;  ///< among the rows of numbers
  std::size_t last_ = 0;
  std::size_t last_numbers_ = 0;
  int rows_of_numbers_ = 0;
  int lines_of_prose_ = 0;    ///< since the last row
  bool interrupted_ = false;  ///< by prose or a wide gap, since the last row
  bool after_names_ = false;  ///< since the last row of numbers
};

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
      if (!area.span.holds(line.span, area.size)) break;
    } else if (!area.span.overlaps(line.span, 15 * area.size)) {
      break;
    }
    area.cover(line);
  }
  return first;
}

/// Takes in the lines just after that have one cell: the rest of the last row, or a row whose other
/// cells are empty. A note under the table runs across columns, or is no number.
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
    if (drop > 0.7 && !(drop < 2 && in_column && is_numeric(line.text()))) break;
    area.cover(line);
  }
  return end;
}

}  // namespace

bool is_subcaption(const Line& line) {
  const std::string& text = line.cells[0].text;
  return !line.has_columns() && text.size() >= 3 && text[0] == '(' && text[1] >= 'a' &&
         text[1] <= 'h' && text[2] == ')';
}

std::vector<Range> find_regions(const Lines& lines) {
  std::vector<Range> regions;
  for (std::size_t seed = 0; seed < lines.size();) {
    if (!lines[seed].has_columns()) {
      ++seed;
      continue;
    }
    const Range rows{seed, Descent(lines, seed).end()};
    const Range region{start_of_header(lines, rows, regions.empty() ? 0 : regions.back().end),
                       end_of_table(lines, rows)};
    const Area area(lines, region);
    // A lone row of numbers may be the end of a table from the page before.
    const bool wanted =
        area.bottom - area.top > 0.7 * area.size || lines[seed].kind == Kind::numbers;
    if (wanted) regions.push_back(region);
    seed = wanted ? region.end : seed + 1;
  }
  return regions;
}

Lines lines_in_area(const Lines& lines, Range region) {
  const Area area(lines, region);
  Lines result;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Line& line = lines[i];
    const bool inside = area.span.holds(line.span, area.size) && line.kind != Kind::caption &&
                        line.baseline > area.top - area.size / 2 && area.drop_to(line) < 0.5;
    if (inside || (i >= region.first && i < region.end)) result.push_back(line);
  }
  return result;
}

}  // namespace reprove::pdf
