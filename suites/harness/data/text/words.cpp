#include "reprove/harness/data/text/words.hpp"

#include <cmath>
#include <limits>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/text/spelling.hpp"

namespace reprove {
namespace {

constexpr Number not_a_number{std::numeric_limits<double>::quiet_NaN()};

bool starts_with_digit(std::string_view text) { return !text.empty() && is_digit(text[0]); }
bool take_sign(std::string_view& text) { return take_any(text, {"-", "+", "−"}); }

void take_blanks(std::string_view& text) {
  while (!take_while(text, [](char c) { return is_blank(c) || c == '\f'; }).empty() ||
         take(text, "\u00a0"))
    continue;
}

// Latin, Greek and Cyrillic letters have two bytes in UTF-8; of the signs, only × and ÷ lie there.
bool take_letter_or_digit(std::string_view& text) {
  if (text.empty()) return false;
  const auto lead = static_cast<unsigned char>(text[0]);
  const bool is_wide = lead >= 0xc3 && lead <= 0xd3 && text.size() > 1 && !text.starts_with("×") &&
                       !text.starts_with("÷");
  if (!is_wide && !is_letter(text[0]) && !is_digit(text[0]) && text[0] != '_') return false;
  text.remove_prefix(is_wide ? 2 : 1);
  return true;
}

bool take_error_mark(std::string_view& text) {
  std::string_view rest = text;
  if (!contains(text.substr(0, 6), "#")) return false;
  take_sign(rest);
  if (take(rest, "1.#")) {
    take_while(rest, [](char c) { return is_letter(c) || is_digit(c); });
    text = rest;
    return true;
  }
  return take_any(text, {"#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"});
}

// The end of 1.5e-3, 0.25-104, 1.2\times10^{-3} or 1.2×10⁻³.
bool take_exponent(std::string_view& text, bool has_fraction) {
  if (text.empty() || text[0] == ',') return false;
  std::string_view rest = text;
  if (!rest.empty() && is_among(rest[0], "eEdDqQ")) {
    rest.remove_prefix(1);
    take_sign(rest);
    if (take_digits(rest).empty()) return false;
  } else if (take_any(rest, {"-", "+"})) {
    const bool is_fortran = has_fraction && take_digits(rest).size() == 3 &&
                            (rest.empty() || !(rest[0] == '.' || is_letter(rest[0])));
    if (!is_fortran) return false;
  } else {
    take_blanks(rest);
    if (!take_any(rest, {"\\times", "\\cdot", "×", "·", "⋅", "*", "x"})) return false;
    take_blanks(rest);
    if (!take(rest, "10")) return false;
    if (take_superscript(rest) != 0) {
      while (take_superscript(rest) != 0) continue;
    } else {
      const bool is_raised = take_any(rest, {"^", "**"});
      const bool in_braces = take(rest, "{");
      const bool has_sign = take_sign(rest);
      if (!(is_raised || has_sign) || take_digits(rest).empty() || (in_braces && !take(rest, "}")))
        return false;
    }
  }
  text = rest;
  return true;
}

std::optional<Number> take_number(std::string_view& text, DecimalMark mark) {
  std::string_view rest = text;
  take_sign(rest);
  bool has_digits = !take_digits(rest).empty();
  const bool is_comma = mark == DecimalMark::comma && has_digits && rest.starts_with(',') &&
                        starts_with_digit(rest.substr(1));
  const bool has_fraction = is_comma ? take(rest, ",") : !rest.starts_with("..") && take(rest, ".");
  has_digits = !take_digits(rest).empty() || has_digits;
  if (!has_digits) return std::nullopt;
  const bool is_whole = !take_exponent(rest, has_fraction) && !has_fraction;

  // 1.2.3, a date and a hash go on where a number would end; 1-2.5 and 1-2i are two numbers.
  std::string_view next = rest;
  if (take(next, ".") && starts_with_digit(next)) return std::nullopt;
  next = rest;
  if (is_whole && (take(next, "-") || !take_while(next, is_letter).empty()) &&
      !take_digits(next).empty() && !take_any(next, {".", "i", "j"}))
    return std::nullopt;

  const auto number =
      parse_number(taken_from(text, rest), is_comma ? DecimalMark::comma : DecimalMark::point);
  if (!number || (!has_fraction && std::isinf(number->value))) return std::nullopt;  // 1234e567
  text = rest;
  return number;
}

// A name takes in the hyphens and points within it, but not a field that touches it: x-1.5.
bool take_name(std::string_view& text) {
  std::string_view rest = text;
  take(rest, "\\");
  if (!take_letter_or_digit(rest)) return false;
  while (true) {
    while (take_letter_or_digit(rest)) continue;
    text = rest;
    std::string_view field = rest;
    const bool touches_field = take(field, "-") && !take_digits(field).empty() &&
                               take(field, ".") && starts_with_digit(field);
    if (touches_field || !take_any(rest, {"-", "."}) || !take_letter_or_digit(rest)) return true;
  }
}

Word take_word(std::string_view& text, DecimalMark mark, bool follows_digit_and_comma) {
  const std::string_view start = text;
  const auto word = [&](std::optional<Number> number) {
    return Word{taken_from(start, text), number};
  };
  if (is_among(text[0], ",;:=()[]{}")) {
    text.remove_prefix(1);
    return word(std::nullopt);
  }
  if (take_error_mark(text)) return word(not_a_number);
  // Were that comma a decimal mark, 1,05 would pass for 1,5.
  const bool is_padded =
      follows_digit_and_comma && text[0] == '0' && starts_with_digit(text.substr(1));
  if (const auto number = is_padded ? std::nullopt : take_number(text, mark)) return word(number);

  const bool has_sign = take_sign(text);
  if (!starts_with_digit(text) || !has_sign) {
    if (take_name(text)) {
      const std::string_view name = taken_from(start, text);
      const bool may_be_nan_or_inf =
          name.size() <= 9 && name != "Nan" && !has_digit(name) && !contains(name, "\\");
      const auto number = may_be_nan_or_inf ? parse_number(name) : std::nullopt;
      if (number || !has_sign) return word(number);
    }
  }
  text = start.substr(1);
  take_while(text, [&](char c) { return start[0] == '*' ? c == '*' : is_continuation(c); });
  return word(std::nullopt);
}

bool is_stars(const Word& word) { return word.text.starts_with("***"); }

// Stars are a field that overflowed, unless they draw a banner.
void mark_overflows(std::string_view line, std::vector<Word>& words) {
  if (!contains(line, "*")) return;
  const auto first = std::ranges::find_if(words, is_stars);
  if (first == words.end()) return;
  const std::string_view before = line.substr(0, first->text.data() - line.data());
  const bool stands_alone = std::ranges::count_if(words, is_stars) == 1 && !has_digit(line);
  const bool opens_line = !has_letter(before) && !has_digit(before);
  const bool opens_words = first + 1 != words.end() && is_letter(first[1].text[0]) &&
                           !trim(before).ends_with('=') &&
                           (first->text.size() == 3 || is_stars(words.back()));
  if ((opens_line && (has_letter(line) || stands_alone)) || opens_words) return;
  for (Word& word : words) {
    if (is_stars(word)) word.number = not_a_number;
  }
}

// In "the L inf norm" and "tends to infinity.", it is a word like any other.
void unmark_named_infinities(std::vector<Word>& words) {
  for (std::size_t i = 0; i < words.size(); ++i) {
    Word& word = words[i];
    if (!word.number || !std::isinf(word.number->value) || !is_letter(word.text[0])) continue;
    const Word before = i > 0 ? words[i - 1] : Word{};
    const bool is_value =
        before.number || is_among(before.text, {"=", ":", ",", "["}) ||
        (word.text != "infinity" &&
         (i + 1 == words.size() || words[i + 1].number || words[i + 1].text == ","));
    if (!is_value || is_among(before.text, {"L", "l", "^"})) word.number.reset();
  }
}

}  // namespace

void split_words(std::string_view line, DecimalMark mark, std::vector<Word>& words) {
  words.clear();
  std::string_view rest = line;
  for (take_blanks(rest); !rest.empty(); take_blanks(rest)) {
    const std::size_t at = line.size() - rest.size();
    words.push_back(take_word(rest, mark, at > 1 && line[at - 1] == ',' && is_digit(line[at - 2])));
  }
  mark_overflows(line, words);
  unmark_named_infinities(words);
}

bool has_number(std::string_view line) {
  return std::ranges::any_of(words_of(line), [](const Word& w) { return w.number.has_value(); });
}

bool is_error_mark(std::string_view text) {
  if (text.find_first_not_of("*#") == npos) return text.starts_with("**") || text.size() > 2;
  return take_error_mark(text) && text.empty();
}

bool is_comment(std::string_view line) {
  line = trim(line);
  if (!line.starts_with('#')) return false;
  // A spreadsheet fills a cell that is too narrow with these.
  std::string_view rest = line;
  const bool is_narrow_cell = take_while(rest, [](char c) { return c == '#'; }).size() > 2 &&
                              !rest.empty() && is_among(rest[0], ",;\t") && has_digit(rest);
  return !is_narrow_cell && !take_error_mark(line) && !line.starts_with("#N/A");
}

}  // namespace reprove
