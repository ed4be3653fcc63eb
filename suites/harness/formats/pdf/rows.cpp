#include "reprove/harness/formats/pdf/rows.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

namespace reprove::pdf {
namespace {

bool collide(const Line& a, const Line& b) {
  return std::ranges::any_of(a.cells, [&](const Cell& cell) {
    return std::ranges::any_of(b.cells,
                               [&](const Cell& other) { return cell.span.overlaps(other.span); });
  });
}

}  // namespace

Lines to_rows(Lines lines, double size) {
  std::ranges::stable_sort(lines, {}, &Line::baseline);
  Lines rows;
  for (const Line& line : lines) {
    if (!rows.empty() && line.baseline - rows.back().baseline < 0.3 * size) {
      rows.back().merge(line);
    } else {
      rows.push_back(line);
    }
  }
  std::vector<double> drops{0};
  for (std::size_t i = 1; i < rows.size(); ++i)
    drops.push_back(rows[i].baseline - rows[i - 1].baseline);
  const double pitch = upper_median(drops);
  for (std::size_t i = 0; i < rows.size();) {
    constexpr double far = std::numeric_limits<double>::infinity();
    const double up = i > 0 ? rows[i].baseline - rows[i - 1].baseline : far;
    const double down = i + 1 < rows.size() ? rows[i + 1].baseline - rows[i].baseline : far;
    const bool takes_no_room = up + down < 1.2 * pitch;
    const auto fits = [&](std::size_t other, double distance) {
      const double reach = std::max(0.92 * size, takes_no_room ? 0.6 * (up + down) : 0);
      return distance < reach && !collide(rows[i], rows[other]);
    };
    const bool goes_up = fits(i - 1, up);
    if (!goes_up && !(fits(i + 1, down) && rows[i].cells.size() <= rows[i + 1].cells.size())) {
      ++i;
      continue;
    }
    rows[goes_up ? i - 1 : i + 1].merge(rows[i]);
    rows.erase(rows.begin() + i);
  }
  for (Line& row : rows) row.kind = kind_of_row(row.cells);  // a row of names can pass for prose
  return rows;
}

void doubt_stacked_cells(Lines& rows, double size) {
  std::vector<double> pitches{1.2 * size};
  for (std::size_t i = 1; i < rows.size(); ++i)
    pitches.push_back(rows[i].baseline - rows[i - 1].baseline);
  const double close = std::clamp(0.85 * upper_median(pitches), 0.8 * size, size);
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const bool whole_rows = rows[i - 1].cells.size() == rows[i].cells.size();
    if (pitches[i] > (whole_rows ? 0.8 * size : close)) continue;
    for (Cell& upper : rows[i - 1].cells) {
      for (Cell& lower : rows[i].cells) {
        if (upper.span.overlaps(lower.span))
          upper.doubt = lower.doubt = "has a part above or below it, as in a fraction";
      }
    }
  }
}

}  // namespace reprove::pdf
