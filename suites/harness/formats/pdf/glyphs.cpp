#include "reprove/harness/formats/pdf/glyphs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <set>
#include <utility>

#include "reprove/harness/base/text.hpp"

namespace reprove::pdf {
namespace {

// A bitmap font has only glyph numbers, which come out as control characters if they are low. Among
// letters, five of them are TeX's ligatures. Private-use characters say as little.
std::string with_unknown_glyphs_marked(std::string_view text) {
  constexpr std::array<std::string_view, 5> ligatures{"ff", "fi", "fl", "ffi", "ffl"};
  const bool has_letters = std::ranges::count_if(text, is_letter) > 1;
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (has_letters && byte >= 0x1b && byte <= 0x1f) {
      result += ligatures[byte - 0x1b];
    } else if (byte < 0x20 || byte == 0x7f) {
      result += unknown_glyph;
    } else if (byte == 0xee || (byte == 0xef && text.substr(i) < "\uF900")) {
      result += unknown_glyph;
      i += 2;
    } else {
      result += text[i];
    }
  }
  return result;
}

}  // namespace

std::string plain_text(std::string_view glyphs) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> spellings{{
      {"ﬀ", "ff"},
      {"ﬁ", "fi"},
      {"ﬂ", "fl"},
      {"ﬃ", "ffi"},
      {"ﬄ", "ffl"},
      {"∗", "*"},
      {"\u2010", "-"},
      {"\u2011", "-"},
      {"\u2012", "-"},
      {"\u00ad", "-"},
  }};
  std::string text = with_unknown_glyphs_marked(trim(glyphs));
  for (const auto& [from, to] : spellings) {
    if (contains(text, from)) text = replace_all(text, from, to);
  }
  return text;
}

// In TeX's bitmap fonts for text, glyphs 21 and 22 are the dashes. In those for formulas they are
// something else, but those fonts have no digits; and one font gives all its words one height.
void name_dashes(std::vector<Box>& boxes) {
  const auto height = [](const Box& box) { return std::lround(500 * (box.bottom - box.top)); };
  std::set<long> with_digits;
  for (const Box& box : boxes) {
    if (has_digit(box.text)) with_digits.insert(height(box));
  }
  for (Box& box : boxes) {
    if (box.may_be_dash && with_digits.contains(height(box))) box.text = "–";
  }
}

// A font of symbols that many journals are set in has its brackets and its plus in the places of
// Icelandic letters. No word ends in the capital Þ, and no number has þ after its E.
void name_publishers_signs(std::vector<Box>& boxes) {
  const auto shows_font = [](const Box& box) {
    return box.text.ends_with("Þ") || (has_digit(box.text) && contains(lower_case(box.text), "eþ"));
  };
  if (std::ranges::none_of(boxes, shows_font)) return;
  for (Box& box : boxes) {
    for (const auto& [from, to] : {std::pair("ð", "("), {"Þ", ")"}, {"þ", "+"}, {"¼", "="}})
      box.text = replace_all(box.text, from, to);
  }
}

// An accent is drawn before its letter and above it, where it would start a line of its own.
void join_accents(std::vector<Box>& boxes) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> accents{
      {{"ˆ", "\u0302"}, {"˜", "\u0303"}, {"¯", "\u0304"}, {"˙", "\u0307"}}};
  for (std::size_t i = 0; i + 1 < boxes.size(); ++i) {
    const auto* accent =
        std::ranges::find(accents, boxes[i].text, [](auto& one) { return one.first; });
    Box& next = boxes[i + 1];
    const double height = next.bottom - next.top;
    const double inset = boxes[i].span.centre() - next.span.left;
    if (accent == accents.end() || inset < 0 || inset > 0.8 * height ||
        std::abs(boxes[i].top - next.top) > height / 2 || is_digit(next.text[0]))
      continue;
    std::string_view rest = std::string_view(next.text).substr(1);
    next.text.insert(1 + take_while(rest, is_continuation).size(), accent->second);
    boxes[i].text.clear();
  }
  std::erase_if(boxes, [](const Box& box) { return box.text.empty(); });
}

}  // namespace reprove::pdf
