#include "reprove/harness/formats/pdf/image.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/data/text/number.hpp"

namespace reprove::pdf {
namespace {

constexpr int contrast = 60;

/// Whether a level stroke about as long as a minus lies within the gap, at half the height of the
/// digits. A rule is longer: it runs into the gap's left end.
bool has_dash(const Picture& picture, const Span& gap, double baseline, double size) {
  const int columns = static_cast<int>(gap.width() / picture.pixel());
  for (int row = 0; row * picture.pixel() < 0.35 * size; ++row) {
    const double y = baseline - 0.1 * size - row * picture.pixel();
    int length = 0;
    for (int column = 0; column <= columns; ++column) {
      const double x = gap.left + column * picture.pixel();
      const int around = std::min(picture.shade(x, y - size / 5), picture.shade(x, y + size / 5));
      length = picture.shade(x, y) < around - contrast ? length + 1 : 0;
      if (length * picture.pixel() > 0.3 * size && length <= column) return true;
    }
  }
  return false;
}

/// The word with a minus for its one unnamed glyph, if that makes it a number or a dash.
std::string with_minus(const Word& word) {
  const std::size_t at = word.text.find(unknown_glyph);
  if (at == npos || word.text.rfind(unknown_glyph) != at || word.sideways) return "";
  const std::string text = replace_all(word.text, unknown_glyph, "−");
  std::string_view number = text;
  if (number.starts_with("(−") && number.ends_with(')'))
    number = number.substr(1, number.size() - 2);
  const bool is_place_of_sign = at == 0 || is_among(text[at - 1], "eEdD(");
  const bool has_no_other_dash =
      !contains(word.text, "-") && !contains(word.text, "−") && !contains(word.text, "–");
  return is_place_of_sign && has_no_other_dash && (text == "−" || parse_number(number)) ? text : "";
}

/// The longest stretch of the word in which all the ink is one thin stroke at half height, in units
/// of the font's size. The arms of a plus, and the level parts of digits, are short.
double longest_stroke(const Word& word, const Picture& picture) {
  // A digit is half an em wide, and a sign about three quarters.
  const auto points = static_cast<double>(std::ranges::count(word.text, '.'));
  const auto others = static_cast<double>(word.text.size() - unknown_glyph.size()) - points;
  const double size = word.span.width() / (0.78 + 0.5 * others + 0.25 * points);
  const int columns = static_cast<int>(word.span.width() / picture.pixel());
  const int rows = static_cast<int>(0.65 * size / picture.pixel());
  int longest = 0;
  for (int column = 0, length = 0, height = 0; column < columns; ++column) {
    std::vector<int> shades;
    for (int row = 0; row < rows; ++row)
      shades.push_back(picture.shade(word.span.left + column * picture.pixel(),
                                     word.baseline - row * picture.pixel()));
    int lowest = rows;
    int highest = -1;
    const int paper = shades.empty() ? 0 : std::ranges::max(shades);
    for (int row = 0; row < rows; ++row) {
      if (shades[row] > paper - contrast) continue;
      lowest = std::min(lowest, row);
      highest = row;
    }
    const bool is_stroke = highest >= lowest && lowest > 0 && highest < rows - 1 &&
                           (highest - lowest) * picture.pixel() < 0.14 * size;
    length = !is_stroke ? 0 : length > 0 && lowest == height ? length + 1 : 1;
    height = lowest;
    longest = std::max(longest, length);
  }
  return longest * picture.pixel() / size;
}

/// Between a decimal and a power of ten, or between the equal sides of a grid.
bool is_times_sign(const std::vector<Word>& words, std::size_t i) {
  if (i == 0 || i + 1 == words.size() || words[i].text != unknown_glyph) return false;
  const Word& before = words[i - 1];
  const Word& after = words[i + 1];
  if (words[i].span.left - before.span.right > 0.35 * before.size ||
      after.span.left - words[i].span.right > 0.35 * before.size ||
      std::abs(before.baseline - after.baseline) > 0.1 * before.size)
    return false;
  if (is_integer(before.text) && before.text == after.text) return true;
  return contains(before.text, ".") && is_numeric(before.text) && after.text == "10" &&
         i + 2 < words.size() && touches(after, words[i + 2]);
}

}  // namespace

bool may_have_lost_signs(const Grid& grid, const Page& page) {
  return grid.doubt.empty() && std::ranges::none_of(page.words, [&](const Word& word) {
           const auto holds_word = [&](const Line& row) {
             return row.span.holds(word.span) && std::abs(row.baseline - word.baseline) < row.size;
           };
           return contains(word.text, "−") && std::ranges::any_of(grid.lines, holds_word);
         });
}

void look_for_lost_signs(Grid& grid, const Picture& picture) {
  for (std::size_t i = 0; i < grid.lines.size(); ++i) {
    const Line& row = grid.lines[i];
    double taken = 0;
    for (const Cell& cell : row.cells) {
      const Span gap{std::max(taken, cell.span.left - 1.2 * row.size), cell.span.left};
      if (is_numeric(cell.text) && has_dash(picture, gap, row.baseline, row.size)) {
        grid.doubt_cell(i, cell, "is printed after a sign that the PDF's text lacks");
      }
      taken = cell.span.right;
    }
  }
}

bool has_unnamed_signs(const Page& page) {
  return std::ranges::any_of(page.words,
                             [](const Word& word) { return !with_minus(word).empty(); });
}

void name_signs(Page& page, const Picture& picture) {
  for (std::size_t i = 0; i < page.words.size(); ++i) {
    Word& word = page.words[i];
    const std::string signed_text = with_minus(word);
    if (signed_text.empty()) continue;
    if (longest_stroke(word, picture) > 0.4) {
      word.text = signed_text;
    } else if (is_times_sign(page.words, i)) {
      word.text = "×";
    }
  }
}

}  // namespace reprove::pdf
