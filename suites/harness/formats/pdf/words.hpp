// The words of a PDF, each with its place on the page.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/median.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::pdf {

inline bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

inline bool is_integer(std::string_view text) { return std::ranges::all_of(text, is_digit); }

/// Whether it starts with a mathematical operator. The box of such a word is that of a font of
/// symbols, and is the least reliable.
bool starts_with_symbol(std::string_view text);

/// An interval across the page. Lengths are in points, from the top left corner.
struct Span {
  double left = 0;
  double right = 0;

  [[nodiscard]] double width() const { return right - left; }
  [[nodiscard]] double centre() const { return (left + right) / 2; }
  [[nodiscard]] bool overlaps(const Span& other, double margin = 0) const {
    return left < other.right + margin && other.left < right + margin;
  }
  [[nodiscard]] bool holds(const Span& other, double margin = 0) const {
    return left - margin <= other.left && other.right <= right + margin;
  }
  void cover(const Span& other) {
    left = std::min(left, other.left);
    right = std::max(right, other.right);
  }
};

/// Glyphs of one size on one baseline, without a blank. So an exponent is a word of its own.
struct Word {
  std::string text;
  Span span;
  double baseline = 0;  ///< estimated, to about a twentieth of the size
  double size = 0;      ///< of the font, estimated more roughly
  bool sideways = false;
};

/// Stands for a glyph that the file gives no meaning.
inline constexpr std::string_view unknown_glyph = "\uFFFD";

struct Page {
  enum class Direction { rightwards, upwards, downwards };

  /// In the order of drawing, and placed as if the page were turned so that they run rightwards.
  std::vector<Word> words;
  Direction direction = Direction::rightwards;  ///< of most words, before that turn
  int number = 0;                               ///< from 1
  double width = 0;
  double height = 0;
};

/// Runs pdftotext. Throws Error, naming `source`.
std::vector<Page> read_pages(const Path& file, const std::string& source);

}  // namespace reprove::pdf
