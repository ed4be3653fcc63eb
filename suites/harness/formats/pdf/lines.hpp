// The lines of a page. A line never runs from one column of the page into the other, because a
// typesetter draws the first column to its end before it starts on the second.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/formats/pdf/cells.hpp"

namespace reprove::pdf {

struct Line {
  enum class Kind {
    phrase,   ///< a few words that stand together
    prose,    ///< many words, evenly spaced
    names,    ///< several cells, mainly of words
    numbers,  ///< several cells, mainly of numbers
    caption,  ///< set by find_captions()
  };

  std::vector<Cell> cells;
  Span span;
  double baseline = 0;
  double size = 0;
  Kind kind = Kind::phrase;

  [[nodiscard]] bool has_columns() const { return kind == Kind::names || kind == Kind::numbers; }
  [[nodiscard]] std::string text() const;

  /// Takes in the cells of another piece of the same row.
  void merge(const Line& piece);
};

using Lines = std::vector<Line>;

/// The lines from `first` up to `end`.
struct Range {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// `phrase`, `names` or `numbers`, whichever suits these cells.
Line::Kind kind_of_row(const std::vector<Cell>& cells);

/// Whether the two could be rows of one table: most cells of the shorter meet one of the other.
bool are_aligned(const Line& a, const Line& b);

/// Whether the span meets one cell of the row, and is flush with it or centred on it.
bool is_in_column(const Span& span, const Line& row);

/// Whether the line starts like "(a) Smooth data".
bool is_subcaption(const Line& line);

/// Whether line `i` goes on with a paragraph, perhaps as its short last line.
bool follows_prose(const Lines& lines, std::size_t i);

/// In the order of drawing.
Lines to_lines(const std::vector<Word>& drawn);

}  // namespace reprove::pdf
