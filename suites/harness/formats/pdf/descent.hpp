// How far down the page the rows of a table go.
#pragma once

#include "reprove/harness/formats/pdf/lines.hpp"

namespace reprove::pdf {

// Distances between baselines, in units of the font's size.
inline constexpr double next_row = 2.7;
inline constexpr double next_group_of_rows = 5;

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

/// The end of the last line with columns in the table that starts at `seed`, which has columns.
std::size_t end_of_rows(const Lines& lines, std::size_t seed);

}  // namespace reprove::pdf
