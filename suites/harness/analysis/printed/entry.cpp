#include "reprove/harness/analysis/printed/entry.hpp"

#include <re2/re2.h>

#include <functional>
#include <numeric>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/precision.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove::printed {
namespace {

using Kind = Entry::Kind;
constexpr std::size_t longest_entry = 120;

std::string_view without_brackets(std::string_view text) {
  text = trim(text);
  const bool is_enclosed =
      text.size() > 1 && is_among(text[0], "([") && text.find_first_of(")]") == text.size() - 1;
  return is_enclosed ? trim(text.substr(1, text.size() - 2)) : text;
}

bool says_nothing(std::string_view text) {
  static const RE2 marks(
      R"((?i)[-–—−‐_*∗⋆/\\.·×x\s$?]*|[-+]?(nan|inf)|\\(ast|backslash|[cl]?dots))");
  return is_missing_value(text) || RE2::FullMatch({text.data(), text.size()}, marks);
}

std::optional<Number> lone_number(std::string_view text, DecimalMark mark) {
  static const RE2 in_thousands(R"(\d{1,3}( \d{3})+)");
  static const RE2 with_exponent(R"([1-9]\.\d+\(\d\d?\))");        // 1.5(0), under 1.5(-1)
  static const RE2 without_letter(R"((\d?\.\d+)(?:-|−)(\d\d?))");  // 1.5-3
  static const RE2 within_words(
      R"((?:\\approx|\\sim|≈|∼|~)\s*(\d[\d.]*)|(?:\S*O\}?\()?[^\d()]+\^\{?(-?\d\.\d+)\}?\)?)");
  std::string first;
  std::string second;
  if (RE2::FullMatch({text.data(), text.size()}, without_letter, &first, &second))
    return parse_number(first + "e-" + second);
  if (RE2::FullMatch({text.data(), text.size()}, within_words, &first, &second))
    return parse_number(first + second);
  if (RE2::FullMatch({text.data(), text.size()}, in_thousands))
    return parse_number(replace_all(text, " ", ""));
  if (RE2::FullMatch({text.data(), text.size()}, with_exponent))
    return parse_number(replace_all(text, "(", "(+"));
  const auto cell = read_cell(text, mark, contains(text, ".") ? Raised::footnote : Raised::power);
  const bool has_second =
      cell && cell->aside.find_first_of("([") != npos && cell->aside.find_first_of(".,") != npos;
  if (!cell || has_second || !std::isfinite(cell->number.value)) return std::nullopt;
  return cell->number;
}

std::optional<Entry> lone_entry(std::string_view text, DecimalMark mark) {
  text = without_brackets(text);
  Entry entry{.text = std::string(text)};
  const bool is_plain = mark == DecimalMark::point && plain_value(text);
  if (!is_plain && says_nothing(text)) return entry;
  entry.kind = Kind::number;
  if (const auto number = is_plain ? parse_number(text) : lone_number(text, mark)) {
    entry.number = *number;
    entry.unit = printed_unit(*number);
    return entry;
  }
  entry.sides = grid_sides(text);
  entry.number.value =
      std::accumulate(entry.sides.begin(), entry.sides.end(), 1.0, std::multiplies());
  return entry.sides.empty() ? std::nullopt : std::optional(entry);
}

// None unless the text is nothing but numbers, with brackets or signs between them.
std::vector<Entry> several_entries(std::string_view text, DecimalMark mark, int most) {
  if (const auto entry = lone_entry(text, mark)) return {*entry};
  text = without_brackets(text);
  for (std::size_t at = 1; at < text.size() && most > 1; ++at) {
    if (!is_among(text[at], "([/,; ")) continue;
    const auto first = lone_entry(text.substr(0, at), mark);
    if (!first) continue;
    std::vector<Entry> entries =
        several_entries(text.substr(is_among(text[at], "([") ? at : at + 1), mark, most - 1);
    if (entries.empty()) continue;
    entries.insert(entries.begin(), *first);
    return entries;
  }
  return {};
}

std::optional<Entry> named_entry(std::string_view text, DecimalMark mark) {
  static const RE2 setting(R"(\(?([^=]+)=(?:[^=,\d]+=)*([^=]+?)(?:,\s*[^=\d]+=.*)?\)?)");
  static const RE2 fraction(R"(\\[a-z]?frac\{.+\}\{(.+)\}|[^/]+/([^/]+))");
  std::string left;
  std::string right;
  if (RE2::FullMatch({text.data(), text.size()}, setting, &left, &right)) {
    auto entry = lone_entry(right, mark);
    if (!entry || !entry->has_number()) return std::nullopt;
    entry->kind = Kind::setting;
    entry->name = trim(left);
    return entry;
  }
  const auto divisor = RE2::FullMatch({text.data(), text.size()}, fraction, &left, &right)
                           ? parse_number(left + right, mark)
                           : std::nullopt;
  if (!divisor || !(divisor->value >= 1) || divisor->value != std::floor(divisor->value))
    return std::nullopt;
  return Entry{.kind = Kind::fraction, .text = std::string(text), .number = {1 / divisor->value}};
}

}  // namespace

bool Entry::is_whole() const {
  return number.value == std::floor(number.value) &&
         (number.notation == Number::Notation::exact || number.last_place == 0 ||
          (number.digits == 1 && number.last_place > 0));
}

Interval Entry::range(Shortening shortening) const {
  const bool is_cut = shortening == Shortening::cut_off;
  const double below = is_cut ? 0 : shortening == Shortening::rounded_twice ? 0.55 : 0.5;
  const double above = is_cut ? 1 : 0.5;
  const double size = std::abs(number.value);
  const Interval sizes{size - (size == 0 ? above : below) * unit, size + above * unit};
  return number.value < 0 ? -sizes : sizes;
}

std::vector<Entry> read_entries(std::string_view cell, DecimalMark mark) {
  cell = trim(cell);
  if (cell.size() <= longest_entry) {
    if (auto entries = several_entries(cell, mark, 3); !entries.empty()) return entries;
    if (const auto entry = named_entry(cell, mark)) return {*entry};
  }
  return {{.kind = Kind::word, .text = std::string(cell)}};
}

}  // namespace reprove::printed
