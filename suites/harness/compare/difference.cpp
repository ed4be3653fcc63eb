#include "reprove/harness/compare/difference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {
namespace {

bool is_whole(const Number& number) {
  return number.notation == Number::Notation::fixed && number.value == std::floor(number.value);
}

// Beyond 2^53, a double makes neighbours equal. So their last digits are taken from the text.
double distance_of_wholes(const Word& a, const Word& b) {
  constexpr std::size_t exact_digits = 15;
  const double distance = std::abs(a.number->value - b.number->value);
  if (std::abs(a.number->value) < 9e15 || distance > 1e14) return distance;
  const auto digits = [](std::string_view text) {
    std::string kept(take_until(text, "."));
    std::erase_if(kept, [](char c) { return !is_digit(c); });
    return kept.erase(0, kept.find_first_not_of('0'));
  };
  const auto tail = [&](const std::string& all) {
    return plain_value(
               std::string_view(all).substr(all.size() - std::min(all.size(), exact_digits)))
        .value_or(0);
  };
  const std::string first = digits(a.text);
  const std::string second = digits(b.text);
  const double of_tails = std::abs(tail(first) - tail(second));
  if (first == second) return 0;
  return of_tails == 0 ? 1e15 : std::min(of_tails, 1e15 - of_tails);
}

}  // namespace

Mismatch Difference::explain(Mismatch mismatch) const {
  int digits = 3;  // as many as tell the two apart
  while (digits < 17 && size > allowed &&
         fmt::format("{:.{}g}", size, digits) == fmt::format("{:.{}g}", allowed, digits))
    ++digits;
  mismatch.cause = cause.empty() ? fmt::format("off by {0:.{2}g}, and {1:.{2}g} is allowed", size,
                                               allowed, digits)
                                 : std::string(cause);
  mismatch.severity = severity();
  if (is_nan_on_both_sides) mismatch.remedy = {Remedy::Option::same_nan};
  return mismatch;
}

std::optional<Difference> judge_value(double expected, double actual, const Rule& rule,
                                      ColumnComparison& column) {
  if (std::isfinite(expected) && std::isfinite(actual)) {
    const double size = std::abs(actual - expected);
    column.largest_difference = std::max(column.largest_difference, size);
    column.peak = std::max(column.peak, std::abs(expected));
    if (rule.tolerance.accepts(expected, actual, rule.unit)) return std::nullopt;
    return Difference{.size = size, .allowed = rule.tolerance.allowance(expected, rule.unit)};
  }
  const bool are_both_nan = std::isnan(expected) && std::isnan(actual);
  if (expected == actual || (are_both_nan && rule.same_nan)) {
    ++column.not_finite;
    return std::nullopt;
  }
  if (std::isfinite(expected)) return Difference{"not a finite number"};
  return Difference{.cause = "the expected value is not a finite number",
                    .blames_expected = true,
                    .is_nan_on_both_sides = are_both_nan};
}

std::optional<Difference> judge_number(const Word& expected, const Word& actual, const Rule& rule,
                                       ColumnComparison& column) {
  ++column.compared;
  if (!actual.number)
    return Difference{is_missing_value(actual.text) ? "the value is missing"
                                                    : "not a finite number"};
  const Number& want = expected.number.value();
  const Number& got = *actual.number;
  auto difference = judge_value(want.value, got.value, rule, column);
  if (difference || !is_whole(want) || !is_whole(got) ||
      (want.last_place != 0 && got.last_place != 0))
    return difference;
  const double size = distance_of_wholes(expected, actual);
  if (!rule.tolerance.is_given() && size > 0)
    return Difference{"whole numbers must be equal, unless a tolerance is given"};
  const double allowed = rule.tolerance.allowance(want.value, rule.unit);
  if (std::abs(want.value) < 9e15 || size <= allowed) return std::nullopt;
  return Difference{.size = size, .allowed = allowed};
}

double own_printed_unit(const Word& word) {
  ColumnPrecision precision;
  precision.take_in(word.number);
  return word.number ? printed_unit(precision.restored(*word.number)) : 0;
}

void keep_among_worst(const Mismatch& mismatch, std::size_t limit, std::vector<Mismatch>& worst) {
  worst.insert(
      std::ranges::upper_bound(worst, mismatch.severity, std::greater(), &Mismatch::severity),
      mismatch);
  if (worst.size() > limit) worst.pop_back();
}

}  // namespace reprove
