#include "reprove/harness/formats/pdf/fractions.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/formats/pdf/cells.hpp"

namespace reprove::pdf {
namespace {

// Lengths in units of the font's size.
constexpr double kern = 0.2;
constexpr double off_centre = 0.15;
constexpr double raised_part = 0.17;

using Words = std::vector<Word>;

/// Some words as one.
struct Joined {
  Word word;
  std::size_t end = 0;  ///< of those words
};

bool is_numerator(std::string_view text) {
  return text == "π" || (!text.starts_with('-') && !text.starts_with("−") && !contains(text, "/") &&
                         !has_letter(text) && parse_number(text));
}

/// The box of a root sign is far above that of its number.
Words with_roots_joined(const Words& words) {
  Words result;
  for (const Word& word : words) {
    const bool is_under_root =
        !result.empty() && result.back().text == "√" &&
        std::abs(word.span.left - result.back().span.right) < kern * word.size &&
        std::abs(word.baseline - result.back().baseline) < 2 * word.size;
    if (is_under_root) {
      result.back() = {
          "√" + word.text, {result.back().span.left, word.span.right}, word.baseline, word.size};
    } else {
      result.push_back(word);
    }
  }
  return result;
}

/// The word, with a π or an exponent that touches it.
Joined factor_at(const Words& words, std::size_t i) {
  Joined factor{words[i], i + 1};
  if (i + 1 == words.size() || !touches(words[i], words[i + 1])) return factor;
  const Word& next = words[i + 1];
  const bool is_exponent =
      is_integer(next.text) && words[i].baseline - next.baseline > raised_part * words[i].size;
  if (!is_exponent && next.text != "π") return factor;
  factor.word.text += is_exponent ? "^{" + next.text + "}" : next.text;
  factor.word.span.cover(next.span);
  ++factor.end;
  return factor;
}

bool is_over(const Word& upper, const Word& lower) {
  const double drop = (lower.baseline - upper.baseline) / upper.size;
  return drop > 0.6 && drop < 1.6 &&
         std::abs(upper.span.centre() - lower.span.centre()) < off_centre * upper.size;
}

std::optional<Joined> stacked_fraction(const Words& words, std::size_t i, double usual_size) {
  auto [numerator, middle] = factor_at(words, i);
  if (middle == words.size()) return std::nullopt;
  const auto [denominator, end] = factor_at(words, middle);
  // The digits under the bar show the size, if those above it are few.
  if (!is_integer(numerator.text)) numerator.size = denominator.size;
  if (!is_over(numerator, denominator) || !is_integer(words[middle].text) ||
      contains(denominator.text, "π") || !is_numerator(numerator.text))
    return std::nullopt;
  // The bar is no text. But a fraction is set smaller, or else farther apart, than two lines are.
  const double drop = (denominator.baseline - numerator.baseline) / numerator.size;
  const bool is_small = drop <= 1.12 && numerator.size <= 0.92 * usual_size;
  if (!is_small && (drop < 1.25 || contains(numerator.text, "."))) return std::nullopt;
  // Not a column of numbers, or the start of a longer denominator.
  if ((i > 0 && is_over(words[i - 1], numerator)) ||
      (end < words.size() &&
       (is_over(denominator, words[end]) || touches(words[end - 1], words[end]))))
    return std::nullopt;
  numerator.text += "/" + denominator.text;
  numerator.span.cover(denominator.span);
  numerator.baseline = (numerator.baseline + denominator.baseline) / 2;
  return Joined{numerator, end};
}

std::optional<Joined> slanted_fraction(const Words& words, std::size_t i, double usual_size) {
  const Word& numerator = words[i];
  std::string rest;
  for (std::size_t last = i + 1; last < std::min(words.size(), i + 3); ++last) {
    // The slash is kerned into its neighbours.
    const double gap = (words[last].span.left - words[last - 1].span.right) / numerator.size;
    if (gap > kern || gap < -0.5) break;
    std::string_view denominator = rest += words[last].text;
    if (!take_any(denominator, {"/", "⁄"})) break;
    if (denominator.empty()) continue;
    const double drop = (words[last].baseline - numerator.baseline) / numerator.size;
    if (!is_integer(denominator) || drop < raised_part || drop > 1 || !is_numerator(numerator.text))
      break;
    return Joined{{numerator.text + "/" + std::string(denominator),
                   {numerator.span.left, words[last].span.right},
                   words[last].baseline,
                   usual_size},
                  last + 1};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Word> with_fractions_joined(const std::vector<Word>& drawn) {
  if (drawn.empty()) return {};
  const Words words = with_roots_joined(drawn);
  std::vector<double> sizes;
  for (const Word& word : words) sizes.insert(sizes.end(), word.text.size(), word.size);
  const double usual_size = upper_median(sizes);
  Words result;
  for (std::size_t i = 0; i < words.size();) {
    // What touches the word before it is an exponent or an index.
    const bool may_start =
        !is_letter(words[i].text[0]) && (i == 0 || !touches(words[i - 1], words[i]));
    auto fraction = may_start ? slanted_fraction(words, i, usual_size) : std::nullopt;
    if (may_start && !fraction) fraction = stacked_fraction(words, i, usual_size);
    result.push_back(fraction ? fraction->word : words[i]);
    i = fraction ? fraction->end : i + 1;
  }
  return result;
}

}  // namespace reprove::pdf
