#include "reprove/harness/formats/pdf/descent.hpp"

namespace reprove::pdf {
namespace {

using Kind = Line::Kind;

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

bool has_number(const Line& line) {
  return std::ranges::any_of(line.cells, is_numeric, &Cell::text);
}

/// Whether the line has an equals sign, and no number by itself but that of an equation.
bool is_equation(const Line& line) {
  const auto is_value = [](const Cell& cell) {
    return is_numeric(cell.text) && cell.text[0] != '(';
  };
  return std::ranges::count(line.cells, "=", &Cell::text) > 0 ||
         (contains(line.text(), "=") && std::ranges::none_of(line.cells, is_value));
}

/// Follows a table down the page, from a line that has columns.
class Descent {
 public:
  Descent(const Lines& lines, std::size_t seed) : lines_(lines), area_(lines[seed]), seed_(seed) {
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
    return area_.drop_to(line) > std::max(2.0, 1.4 * pitch_);
  }

  /// The first row of a group may have a label and lack an order, unlike the other full rows.
  [[nodiscard]] bool fits_columns(const Line& line) const {
    return std::ranges::any_of(
        std::span(lines_).subspan(seed_, last_ + 1 - seed_), [&](const Line& row) {
          return row.kind == Kind::numbers && row.cells.size() == fullest_->cells.size() &&
                 are_aligned(line, row);
        });
  }

  /// Whether more than a rule parts line `i`, or a heading over it, from the last row.
  [[nodiscard]] bool stands_off(std::size_t i) const {
    const auto is_gap = [&](const Line& above, const Line& below) {
      return below.baseline - above.baseline > (pitch_ + 0.7) * area_.size;
    };
    const auto between = std::span(lines_).subspan(last_, i + 1 - last_);
    return std::ranges::adjacent_find(between, is_gap) != between.end();
  }

  /// Whether names after numbers are the header of another table, not a subheading, a row of
  /// words such as "unstable", or the same header again. The numbers that follow them tell.
  [[nodiscard]] bool opens_table(std::size_t i) const {
    const Line* header = &lines_[i];
    std::size_t next = i;
    for (; next < lines_.size() && lines_[next].kind != Kind::numbers; ++next) {
      const Line& line = lines_[next];
      if (next > i + 3 || line.kind == Kind::caption || line.kind == Kind::prose) return false;
      if (line.cells.size() >= header->cells.size()) header = &line;
    }
    if (next == lines_.size() || area_.drop_to(lines_[next]) < 0) return false;
    const Line& numbers = lines_[next];
    if (!fits_columns(numbers)) return true;
    if (has_number(*header) || header->cells.size() < numbers.cells.size()) return false;
    if (stands_off(i)) return true;
    bool same_key = false;
    for (const Line& own : std::span(lines_).subspan(seed_, i - seed_)) {
      if (own.kind != Kind::names) continue;
      if (own.text() == header->text()) return false;
      same_key = same_key || own.cells[0].text == header->cells[0].text;
    }
    const Cell& key = numbers.cells[0];
    return same_key || (is_numeric(key.text) && key.span.overlaps(header->cells[0].span));
  }

  bool try_subheading(const Line& line) {
    if (area_.drop_to(line) < 0.6) return true;
    if (is_subcaption(line) && fullest_ == nullptr) return false;
    if (line.kind != Kind::prose) {
      // After a wide gap, what juts out is the end of a paragraph or the title of a section.
      return interrupted_ ? area_.span.holds(line.span, 3 * area_.size)
                          : area_.span.overlaps(line.span, 8 * area_.size);
    }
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
    const bool aligned =
        fullest_ != nullptr ? fits_columns(line) : are_aligned(line, lines_[last_]);
    if (fullest_ == nullptr) {
      // In a header, a subheading may come before the first numbers.
      if (interrupted_ && !aligned) return false;
    } else if (line.kind == Kind::names) {
      const bool heads_numbers = i + 1 < lines_.size() && lines_[i + 1].has_columns();
      if (interrupted_ && (!aligned || heads_numbers || !is_numeric(line.cells[0].text)))
        return false;
      if (below && opens_table(i)) return false;
      // A remark may run across columns, but only a note does so from the start.
      const bool labelled =
          is_in_column(line.cells[0].span, *fullest_) && area_.span.holds(line.span, area_.size);
      if (!aligned && !labelled) return true;
    } else if ((interrupted_ || stands_off(i)) && (!aligned || is_equation(line))) {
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
      if (area_.drop_to(line) > 0.9) pitch_ = std::min(pitch_, area_.drop_to(line));
    }
    area_.cover(line);
    last_ = i;
    lines_of_prose_ = 0;
    interrupted_ = false;
  }

  const Lines& lines_;
  Area area_;
  const Line* fullest_ = nullptr;  ///< among the rows of numbers
  std::size_t seed_;
  std::size_t last_ = 0;
  double pitch_ = next_row;  ///< the least distance from a row of numbers to the row above
  int rows_of_numbers_ = 0;
  int lines_of_prose_ = 0;    ///< since the last row
  bool interrupted_ = false;  ///< by prose or a wide gap, since the last row
};

}  // namespace

std::size_t end_of_rows(const Lines& lines, std::size_t seed) { return Descent(lines, seed).end(); }

}  // namespace reprove::pdf
