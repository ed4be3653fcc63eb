#include "reprove/harness/formats/pdf/order.hpp"

#include <optional>
#include <utility>

namespace reprove::pdf {
namespace {

using Kind = Line::Kind;

/// Six words or more, and not the spaced letters of a program's listing.
bool is_sentence(const Cell& cell) {
  const auto blanks = std::ranges::count(cell.text, ' ');
  return blanks >= 5 && std::ranges::count_if(cell.text, is_letter) > 3 * blanks;
}

/// Each cell as a line, from top to bottom. Prose stays whole.
Lines to_pieces(const Lines& lines) {
  Lines pieces;
  for (const Line& line : lines) {
    if (line.kind == Kind::prose) {
      pieces.push_back(line);
      continue;
    }
    for (const Cell& cell : line.cells) {
      pieces.push_back({{cell},
                        cell.span,
                        line.baseline,
                        line.size,
                        is_sentence(cell) ? Kind::prose : Kind::phrase});
    }
  }
  std::ranges::stable_sort(pieces, {}, &Line::baseline);
  return pieces;
}

/// Joins the pieces that are level with each other.
void append_rows(Lines& rows, std::span<const Line> pieces) {
  const std::size_t first = rows.size();
  for (const Line& piece : pieces) {
    if (rows.size() == first || piece.baseline - rows.back().baseline > 0.3 * piece.size) {
      rows.push_back(piece);
    } else {
      rows.back().merge(piece);
    }
  }
}

/// The middle of the gap between the page's two columns, if prose keeps to either side of one.
std::optional<double> find_gutter(const Lines& pieces) {
  Span text = pieces[0].span;
  for (const Line& piece : pieces) text.cover(piece.span);
  std::optional<double> gutter;
  int most = 2;
  // From the middle outwards, so that of equally good places the most central one is taken.
  for (int step = 0; step <= 60; ++step) {
    const double x = text.centre() + (step % 2 == 0 ? step : -step) * text.width() / 400;
    int support = 0;
    for (const Line& piece : pieces) {
      if (piece.kind == Kind::prose) support += piece.span.overlaps({x, x}) ? -1 : 1;
    }
    if (support > most) {
      most = support;
      gutter = x;
    }
  }
  return gutter;
}

/// The end of the band that starts at `first`: at a gap across the page, or before or after a piece
/// that crosses the gutter.
std::size_t end_of_band(const Lines& pieces, std::size_t first, double gutter) {
  std::size_t end = first + 1;
  for (; end < pieces.size(); ++end) {
    const double drop = (pieces[end].baseline - pieces[end - 1].baseline) / pieces[end].size;
    const auto crosses = [&](const Line& piece) {
      return piece.kind == Kind::prose && piece.span.overlaps({gutter, gutter});
    };
    if (drop > 2.5 || crosses(pieces[end]) || crosses(pieces[end - 1])) break;
  }
  return end;
}

}  // namespace

bool has_lines_across_columns(const Lines& lines) {
  if (lines.empty()) return false;
  const std::optional<double> gutter = find_gutter(to_pieces(lines));
  if (!gutter) return false;
  const Span middle{*gutter, *gutter};
  const auto runs_across = [&](const Line& line) {
    const auto fills_column = [&](const Cell& cell) {
      return is_sentence(cell) && !cell.span.overlaps(middle) &&
             cell.span.width() > line.span.width() / 3;
    };
    return line.has_columns() && line.span.overlaps(middle) &&
           std::ranges::any_of(line.cells, fills_column);
  };
  const auto keeps_right = [&](const Line& line) { return line.span.left > *gutter; };
  const auto across = std::ranges::count_if(lines, runs_across);
  return across >= 3 && across > std::ranges::count_if(lines, keeps_right);
}

Lines in_order_of_position(const Lines& lines) {
  Lines rows;
  Lines pieces = to_pieces(lines);
  const std::optional<double> gutter = pieces.empty() ? std::nullopt : find_gutter(pieces);
  if (!gutter) {
    append_rows(rows, pieces);
    return rows;
  }
  Lines left;
  Lines right;
  const auto end_columns = [&] {
    append_rows(rows, std::exchange(left, {}));
    append_rows(rows, std::exchange(right, {}));
  };
  for (std::size_t first = 0, end = 0; first < pieces.size(); first = end) {
    end = end_of_band(pieces, first, *gutter);
    const auto band = std::span(pieces).subspan(first, end - first);
    const auto crosses = [&](const Line& piece) { return piece.span.overlaps({*gutter, *gutter}); };
    const auto is_left = [&](const Line& piece) { return piece.span.right <= *gutter; };
    const bool one_side = std::ranges::all_of(band, is_left) || std::ranges::none_of(band, is_left);
    const bool has_prose = std::ranges::count(band, Kind::prose, &Line::kind) > 0;
    if (std::ranges::any_of(band, crosses) || !(one_side || has_prose)) {
      end_columns();
      append_rows(rows, band);
    } else {
      for (const Line& piece : band) (is_left(piece) ? left : right).push_back(piece);
    }
  }
  end_columns();
  return rows;
}

}  // namespace reprove::pdf
