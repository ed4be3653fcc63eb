#include "reprove/harness/compare/difference.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {
namespace {

bool is_finite(const Word& word) { return word.number && std::isfinite(word.number->value); }

bool is_whole(const Number& number) {
  return number.notation == Number::Notation::fixed && number.value == std::floor(number.value);
}

// Beyond 2^53, a double makes neighbours equal.
bool are_different_wholes(const Word& a, const Word& b) {
  const auto digits = [](std::string_view text) {
    std::string kept(take_until(text, "."));
    std::erase_if(kept, [](char c) { return !is_digit(c); });
    return kept.erase(0, kept.find_first_not_of('0'));
  };
  return is_whole(*a.number) && is_whole(*b.number) &&
         (a.number->last_place == 0 || b.number->last_place == 0) &&
         (a.number->value != b.number->value ||
          (std::abs(a.number->value) > 9e15 && digits(a.text) != digits(b.text)));
}

}  // namespace

std::string Difference::describe() const {
  return cause.empty() ? fmt::format("off by {:.3g}, and {:.3g} is allowed", size, allowed)
                       : std::string(cause);
}

std::optional<Difference> judge_number(const Word& expected, const Word& actual, double unit,
                                       const Tolerance& tolerance, ColumnComparison& column) {
  ++column.compared;
  if (!is_finite(expected)) return Difference{"the expected value is not a finite number", true};
  if (!is_finite(actual))
    return Difference{is_missing_value(actual.text) ? "the value is missing"
                                                    : "not a finite number"};
  const double value = expected.number->value;
  const double size = std::abs(actual.number->value - value);
  column.largest_difference = std::max(column.largest_difference, size);
  if (!tolerance.accepts(value, actual.number->value, unit))
    return Difference{.size = size, .allowed = tolerance.allowance(value, unit)};
  if (!tolerance.is_given() && are_different_wholes(expected, actual))
    return Difference{"whole numbers must be equal, unless a tolerance is given"};
  return std::nullopt;
}

std::optional<Difference> judge_number(const Word& expected, const Word& actual,
                                       const Tolerance& tolerance, ColumnComparison& column) {
  const Number number = expected.number.value_or(Number{});
  // 0.00E+00 says "zero", not "below 0.005".
  const bool is_zero = number.digits == 0 && number.notation == Number::Notation::scientific;
  const double unit = tolerance.printed && !is_zero ? printed_unit(number) : 0;
  return judge_number(expected, actual, unit, tolerance, column);
}

void keep_among_worst(const Mismatch& mismatch, std::size_t limit, std::vector<Mismatch>& worst) {
  worst.insert(
      std::ranges::upper_bound(worst, mismatch.severity, std::greater(), &Mismatch::severity),
      mismatch);
  if (worst.size() > limit) worst.pop_back();
}

}  // namespace reprove
