#include "reprove/harness/compare/fields/texts.hpp"

#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/dates.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove::fields {
namespace {

std::string_view last_name(const Field& field) {
  return std::string_view(field.plain_name()).substr(field.plain_name().rfind('@') + 1);
}

bool tells_of_a_fault(const std::string& text) {
  return std::ranges::any_of(words_of(text), [](const Word& word) {
    return word.number && !std::isfinite(word.number->value);
  });
}

// The date in a unit is the origin of an axis, and a list of dates is an axis.
bool may_say_when_it_was_made(const Field& field) {
  const auto& texts = std::get<Strings>(field.content);
  return last_name(field) != "units" && field.place == Place::nowhere && texts.size() == 1 &&
         !contains(texts[0], " since ");
}

bool is_same_title(std::string_view expected, std::string_view actual, const Tolerance& tolerance) {
  return std::ranges::equal(
      words_of(expected), words_of(actual), [&](const Word& a, const Word& b) {
        return a.text == b.text ||
               (a.number && b.number && tolerance.accepts(a.number->value, b.number->value));
      });
}

}  // namespace

bool is_provenance(const Field& field) {
  return field.is_attribute &&
         is_among(last_name(field), {"history", "_NCProperties", "qa_records", "info_records",
                                     "date_created", "date_modified"});
}

bool is_optional(const Field& field) {
  if (is_provenance(field)) return true;
  const auto* texts = std::get_if<Strings>(&field.content);
  if (texts != nullptr && std::ranges::any_of(*texts, tells_of_a_fault)) return false;
  return field.need == Need::none ||
         (field.is_attribute && texts != nullptr &&
          is_among(lower_case(last_name(field)),
                   {"title", "long_name", "units", "unit", "units_label", "comment"}));
}

std::optional<std::array<std::string, 2>> first_difference(const Field& expected,
                                                           const Field& actual, const Pairs* rows,
                                                           std::size_t row_count,
                                                           const Tolerance& tolerance) {
  const auto& want = std::get<Strings>(expected.content);
  const auto& got = std::get<Strings>(actual.content);
  const bool has_dates = may_say_when_it_was_made(expected);
  const std::size_t width = rows == nullptr ? std::max(want.size(), got.size())
                                            : want.size() / std::max<std::size_t>(row_count, 1);
  const auto is_same = [&](const std::string& a, const std::string& b) {
    if (a == b || !has_dates) return a == b;
    const std::string first = without_dates(a).value_or(a);
    const std::string second = without_dates(b).value_or(b);
    return first == second ||
           (expected.name == "@title" && is_same_title(first, second, tolerance));
  };
  const Pairs whole{{0, 0}};
  for (const Pair& pair : rows != nullptr ? *rows : whole) {
    for (std::size_t k = 0; k < width; ++k) {
      const std::size_t i = pair.expected * width + k;
      const std::size_t j = pair.actual * width + k;
      const std::string a = i < want.size() ? want[i] : "";
      const std::string b = j < got.size() ? got[j] : "";
      if (!is_same(a, b) || i >= want.size() || j >= got.size()) return std::array{a, b};
    }
  }
  return std::nullopt;
}

}  // namespace reprove::fields
