#include "reprove/harness/formats/figures/phrases.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::figures {
namespace {

using Glyphs = std::vector<Glyph>;

// In units of the font's size.
constexpr double least_blank = 0.19;  // a thin space, as in 10 000, is less
constexpr double widest_blank = 0.7;

double start_of(const Glyph& g) { return g.origin.x * g.direction.x + g.origin.y * g.direction.y; }
double height_of(const Glyph& g) { return g.origin.x * g.direction.y - g.origin.y * g.direction.x; }

Box box_of(const Glyph& g) {
  Box box;
  for (const auto& [on, up] : {std::pair{0., -0.2 * g.size}, std::pair{g.width, 0.75 * g.size}})
    box.cover(Point{g.origin.x + on * g.direction.x + up * g.direction.y,
                    g.origin.y + on * g.direction.y - up * g.direction.x});
  return box;
}

// A converter may have left an outlined character as a mere shape. A lost minus sign would turn
// 10^-3 into 1000, so a bar just before a digit is one. Others at least leave a mark in the text.
std::optional<Glyph> as_glyph(const Shape& shape, const Glyph& near) {
  const Box& box = shape.box;
  const double em = near.size;
  if (near.direction.x < 0.99 || box.size() > 1.1 * em) return std::nullopt;
  const double height = (near.origin.y - box.y.middle()) / em;
  const double gap = (near.origin.x - box.x.high) / em;
  Glyph glyph{"-", {box.x.low, near.origin.y}, {1, 0}, em, box.x.length() + 0.1 * em, near.order};
  if (box.x.length() > std::max(0.25 * em, 3 * box.y.length()) && height > 0.15 && height < 0.5 &&
      gap > -0.05 && gap < 0.4 && has_digit(near.text))
    return glyph;
  glyph.text = pdf::unknown_glyph;
  const bool is_beside = box.x.gap_to(box_of(near).x) < 0.35 * em && height > -0.3 && height < 0.9;
  const bool follows = shape.order > near.order && shape.order <= near.order + 4;
  if (is_beside && follows && shape.points.size() > 4 && shape.fill == "0.00 0.00 0.00")
    return glyph;
  return std::nullopt;
}

void take_outlines(Drawing& drawing) {
  Glyphs& glyphs = drawing.glyphs;
  std::erase_if(drawing.shapes, [&](const Shape& shape) {
    if (shape.is_stroked() || shape.box.size() > 30) return false;
    // The text is drawn within a few steps of its outlines.
    auto near = std::ranges::lower_bound(glyphs, std::max<std::size_t>(shape.order, 5) - 5, {},
                                         &Glyph::order);
    std::optional<std::pair<Glyphs::iterator, Glyph>> found;
    for (; near != glyphs.end() && near->order <= shape.order + 5; ++near) {
      const auto glyph = near->text == pdf::unknown_glyph ? std::nullopt : as_glyph(shape, *near);
      if (glyph && (!found || glyph->text == "-")) found = {near, *glyph};
    }
    if (found) glyphs.insert(found->first, found->second);
    return found.has_value();
  });
}

// Outlined characters come after the rest of their text, so each such text is sorted.
void put_in_place(Glyphs& glyphs) {
  for (auto first = glyphs.begin(); first != glyphs.end();) {
    const auto end = std::find_if(first, glyphs.end(), [&](const Glyph& g) {
      return g.order != first->order || distance(g.direction, first->direction) > 0.01 ||
             std::abs(height_of(g) - height_of(*first)) > 0.8 * std::max(g.size, first->size);
    });
    std::stable_sort(first, end,
                     [](const Glyph& a, const Glyph& b) { return start_of(a) < start_of(b); });
    first = end;
  }
}

Phrase phrase_of(std::span<const Glyph> glyphs, bool with_words) {
  // A sign from a font of symbols may be larger than the text.
  const double largest = std::ranges::max(glyphs, {}, &Glyph::size).size;
  const Glyph& main =
      *std::ranges::find_if(glyphs, [&](const Glyph& g) { return g.size > 0.9 * largest; });
  Phrase phrase{.size = main.size,
                .is_level = main.direction.x > 0.99,
                .first_order = glyphs[0].order,
                .last_order = glyphs.back().order};
  bool was_raised = false;
  double end = start_of(glyphs[0]);
  std::size_t word = 0;
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    const Glyph& g = glyphs[i];
    const bool is_raised = height_of(g) - height_of(main) > 0.2 * main.size;
    if (was_raised && !is_raised) phrase.text += '}';
    if (start_of(g) - end > least_blank * main.size && !is_raised) {
      phrase.text += ' ';
      if (with_words) phrase.words.push_back(phrase_of(glyphs.subspan(word, i - word), false));
      word = i;
    }
    phrase.text += (is_raised && !was_raised ? "^{" : "") + g.text;
    was_raised = is_raised;
    end = std::max(end, start_of(g) + g.width);
    phrase.box.cover(box_of(g));
  }
  if (was_raised) phrase.text += '}';
  if (with_words && word > 0) phrase.words.push_back(phrase_of(glyphs.subspan(word), false));
  phrase.centre = phrase.box.centre();
  if (phrase.is_level) phrase.centre.y = main.origin.y - 0.35 * main.size;
  return phrase;
}

}  // namespace

Phrases take_phrases(Drawing& drawing) {
  Glyphs& glyphs = drawing.glyphs;
  std::erase_if(glyphs, [](const Glyph& g) { return g.text == " "; });  // gaps say as much
  take_outlines(drawing);
  put_in_place(glyphs);
  Phrases phrases;
  for (std::size_t first = 0, i = 0; first < glyphs.size(); first = i) {
    const Glyph* main = &glyphs[first];
    double end = start_of(*main) + main->width;
    for (i = first + 1; i < glyphs.size(); ++i) {
      const Glyph& g = glyphs[i];
      const double em = std::max(main->size, g.size);
      if (distance(g.direction, main->direction) > 0.01 || start_of(g) - end > widest_blank * em ||
          start_of(g) < start_of(glyphs[i - 1]) - em ||
          std::abs(height_of(g) - height_of(*main)) > (g.size == main->size ? 0.5 : 0.75) * em)
        break;
      end = std::max(end, start_of(g) + g.width);
      if (g.size > main->size) main = &g;
    }
    phrases.push_back(phrase_of(std::span(glyphs).subspan(first, i - first), true));
  }
  return phrases;
}

}  // namespace reprove::figures
