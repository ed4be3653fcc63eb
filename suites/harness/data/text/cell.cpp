#include "reprove/harness/data/text/cell.hpp"

#include <array>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/text/spelling.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove {
namespace {

constexpr std::size_t longest_cell_number = 400;

// Without its last `count` bytes, which are returned.
std::string cut_end(std::string& text, std::size_t count) {
  std::string end = text.substr(text.size() - count);
  text = trim(std::string_view(text).substr(0, text.size() - count));
  return end;
}

// The length of ^a, ^*, ^\dagger, †, * or [1] at the end. Powers of 2 and 10 are always powers.
std::size_t footnote_length(std::string_view text, Raised raised) {
  if (const std::size_t caret = text.rfind('^'); caret != npos) {
    const std::string_view base = text.substr(0, caret);
    const std::string_view note = text.substr(caret + 1);
    const bool is_power = raised == Raised::power || base.ends_with("*10") ||
                          base.ends_with("x10") || base.find('/') != npos ||
                          is_among(base, {"2", "10", "-2", "-10"});
    const bool is_digit_note = note.size() == 1 && note != "0" && !is_power;
    if (!has_digit(note) || is_digit_note) return note.size() + 1;
  }
  if (const std::size_t open = text.rfind('['); open != npos && text.ends_with(']'))
    return text.size() - open;
  for (const std::string_view sign : {"*", "∗", "⋆", "†", "‡", "§", "\\dag", "\\ddag"}) {
    if (text.ends_with(sign)) return sign.size();
  }
  return 0;
}

// (4.00±0.01)*10^-3 and 4.00(1)e-3 keep their exponent.
std::string cut_uncertainty(std::string& text) {
  if (const std::size_t sign = text.find("±"); sign != npos) {
    const std::size_t close = text.starts_with('(') ? text.find(')', sign) : npos;
    if (close == npos) return cut_end(text, text.size() - sign);
    std::string aside = text.substr(sign, close - sign);
    text = std::string(trim(text.substr(1, sign - 1))) + text.substr(close + 1);
    return aside;
  }
  const std::size_t open = text.rfind('(');
  const std::size_t close = text.find(')', open);
  if (open == 0 || close == npos) return "";
  std::string aside = text.substr(open, close + 1 - open);
  text.erase(open, aside.size());
  return aside;
}

std::optional<double> grid_side(std::string_view& text) {
  const std::string_view digits = take_digits(text);
  return digits.starts_with('0') ? std::nullopt : plain_value(digits);
}

CellKind kind_of_unusual(std::string_view text) {
  if (is_missing_value(text)) return CellKind::missing;
  const bool is_value =
      read_cell(text, DecimalMark::point, Raised::power) ||
      (contains(text, ",") && read_cell(text, DecimalMark::comma, Raised::power)) ||
      marks_failure(text) || is_compound(text) || !grid_sides(text).empty();
  return is_value ? CellKind::value : CellKind::word;
}

}  // namespace

std::optional<CellNumber> read_cell(std::string_view text, DecimalMark mark, Raised raised) {
  const auto whole = parse_number(text, mark);
  if (whole && (whole->notation != Number::Notation::exact || raised == Raised::power))
    return CellNumber{*whole};
  if (text.size() > longest_cell_number || !has_digit(text) || is_letter(text[0]))
    return whole ? std::optional(CellNumber{*whole}) : std::nullopt;

  std::string ascii = to_ascii(text);
  std::string aside;
  // Stars after a number are a footnote, but three are a field that touches it and overflowed.
  while (const std::size_t length = contains(text, "***") ? 0 : footnote_length(ascii, raised))
    aside.insert(0, cut_end(ascii, length));
  const auto number = [&] {
    if (ascii.ends_with('%')) cut_end(ascii, 1);
    if (ascii.ends_with(thin_space)) cut_end(ascii, 1);
    return parse_number(ascii, mark);
  };
  if (const auto found = number()) return CellNumber{*found, aside};
  aside.insert(0, cut_uncertainty(ascii));
  const auto found = number();
  return found ? std::optional(CellNumber{*found, aside}) : std::nullopt;
}

bool is_compound(std::string_view text) {
  if (text.empty() || is_letter(text[0]) || !has_digit(text)) return false;
  if (is_pair(text, DecimalMark::point)) return true;
  std::size_t numbers = 0;
  int depth = 0;
  const char* last_end = text.data();
  for (const Word& word : words_of(text)) {
    const bool is_bracket = word.text.size() == 1 && is_among(word.text[0], "([{)]}");
    const bool is_unit = is_among(word.text, {"i", "j", "im"});
    const bool is_separator = is_among(word.text, {",", ";"}) && depth > 0;
    const bool is_sign = is_among(word.text, {"+", "-"});
    if (!word.number && !is_bracket && !is_unit && !is_separator && !is_sign) return false;
    // Outside brackets, only a complex value has blanks in it.
    const bool is_complex = is_among(text.back(), "ijm") && numbers < 2;
    if (depth == 0 && word.text.data() != last_end && !is_complex) return false;
    if (is_bracket) depth += is_among(word.text[0], "([{") ? 1 : -1;
    numbers += word.number ? 1 : 0;
    last_end = word.text.end();
  }
  return numbers > 1 && depth == 0;
}

std::vector<double> grid_sides(std::string_view text) {
  if (text.empty() || text.size() > 60 || is_letter(text[0])) return {};
  const std::string ascii = to_ascii(text);
  std::string_view rest = ascii;
  std::vector<double> sides;
  do {
    const auto side = grid_side(rest);
    if (!side) return {};
    sides.push_back(*side);
  } while (take_any(rest, {"*", "x", "X"}));
  if (sides.size() == 1 && is_among(rest, {"^2", "^3"}))
    return std::vector<double>(static_cast<std::size_t>(rest[1] - '0'), sides[0]);
  return rest.empty() && sides.size() > 1 ? sides : std::vector<double>{};
}

bool marks_failure(std::string_view text) {
  return is_error_mark(text) || is_among(text, {"diverged", "Diverged", "DIVERGED"});
}

CellKind kind_of(std::string_view text) {
  if (plain_value(text)) return CellKind::value;
  // To rule out every spelling of a number takes long, and a log repeats its words.
  struct Known {
    std::string text;
    CellKind kind = CellKind::missing;
  };
  thread_local std::array<Known, 256> recent;
  Known& known = recent[std::hash<std::string_view>()(text) % recent.size()];
  if (known.text != text) known = {std::string(text), kind_of_unusual(text)};
  return known.kind;
}

}  // namespace reprove
