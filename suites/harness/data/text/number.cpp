#include "reprove/harness/data/text/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/data/text/spelling.hpp"

namespace reprove {
namespace {

using Notation = Number::Notation;
constexpr std::size_t longest_number = 400;

// True for a minus.
bool take_minus(std::string_view& text) { return !take(text, "+") && take(text, "-"); }

std::optional<int> whole_integer(std::string_view text) {
  if (text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  const bool negative = take_minus(text);
  const std::string_view digits = take_digits(text);
  if (digits.empty() || digits.size() > 6 || !text.empty()) return std::nullopt;
  int value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return negative ? -value : value;
}

/// Digits with at most one decimal mark.
class Mantissa {
 public:
  // NOLINTNEXTLINE(*-member-init): the buffer is filled up to length_
  Mantissa(std::string_view& text, DecimalMark mark) {
    const std::string_view whole = take_digits(text);
    append(whole);
    const char grouping = mark == DecimalMark::point ? ',' : '.';
    const bool may_be_grouped = !whole.empty() && whole.size() <= 3 && whole[0] != '0';
    while (may_be_grouped && (text.starts_with(grouping) || text.starts_with(thin_space))) {
      std::string_view rest = text.substr(1);
      const std::string_view group = take_digits(rest);
      if (group.size() != 3) break;
      append(group);
      text = rest;
    }
    has_mark_ = take(text, mark == DecimalMark::point ? "." : ",");
    const std::string_view fraction = has_mark_ ? take_digits(text) : "";
    const std::size_t whole_length = length_;
    append(fraction);
    for (std::string_view group = fraction;
         group.size() == 3 && text.size() > 1 && text[0] == thin_space && is_digit(text[1]);) {
      text.remove_prefix(1);
      append(group = take_digits(text));
    }
    decimals_ = static_cast<int>(length_ - whole_length);
    dangling_comma_ = has_mark_ && fraction.empty() && mark == DecimalMark::comma;
  }

  [[nodiscard]] bool is_valid() const { return length_ > 0 && !dangling_comma_; }
  [[nodiscard]] bool has_mark() const { return has_mark_; }

  /// The number that it makes with a power of ten, correctly rounded.
  Number times_ten_to(int exponent, Notation notation) {
    const auto first = std::string_view(buffer_.data(), length_).find_first_not_of('0');
    Number number{
        .notation = notation,
        .last_place = exponent - decimals_,
        .digits = first == std::string_view::npos ? 0 : static_cast<int>(length_ - first)};
    buffer_[length_] = 'e';
    const char* end = std::to_chars(&buffer_[length_ + 1], &buffer_.back(), number.last_place).ptr;
    if (std::from_chars(buffer_.data(), end, number.value).ec != std::errc()) {
      number.value = number.last_place + number.digits > 0 ? HUGE_VAL : 0;
    }
    return number;
  }

 private:
  void append(std::string_view digits) { length_ += digits.copy(&buffer_[length_], digits.size()); }

  std::array<char, longest_number + 16> buffer_;
  std::size_t length_ = 0;
  int decimals_ = 0;
  bool has_mark_ = false;
  bool dangling_comma_ = false;
};

std::optional<int> power_of_ten(std::string_view suffix, bool mantissa_has_mark) {
  if (std::string_view("eEdDqQ").find(suffix[0]) != std::string_view::npos) {
    // In a table, 1.5e^{-3} is no power of Euler's number.
    const bool is_raised = mantissa_has_mark && suffix.substr(1).starts_with('^');
    return whole_integer(suffix.substr(is_raised ? 2 : 1));
  }
  if (take_any(suffix, {"*10^", "x10^", ".10^"})) return whole_integer(suffix);
  if (suffix.starts_with("*10-")) return whole_integer(suffix.substr(3));  // pasted from a PDF
  // Fortran drops the letter from a three-digit exponent. Some journals print 1.5(-3); without
  // the sign, the brackets would hold an uncertainty.
  const bool fortran = suffix.size() == 4 && (suffix[0] == '-' || suffix[0] == '+');
  const bool bracketed = suffix.starts_with("(-") || suffix.starts_with("(+");
  return mantissa_has_mark && (fortran || bracketed) ? whole_integer(suffix) : std::nullopt;
}

std::optional<Number> parse_power(std::string_view text, DecimalMark mark) {
  Mantissa base(text, mark);
  if (!base.is_valid()) return std::nullopt;
  if (text.empty()) return base.times_ten_to(0, Notation::fixed);
  if (!take(text, "^")) {
    const auto exponent = power_of_ten(text, base.has_mark());
    return exponent ? std::optional(base.times_ten_to(*exponent, Notation::scientific))
                    : std::nullopt;
  }
  const auto exponent = whole_integer(text);
  if (!exponent) return std::nullopt;
  const double value = base.times_ten_to(0, Notation::exact).value;
  if (value == 10) return Number{base.times_ten_to(*exponent - 1, Notation::exact).value};
  return Number{std::pow(value, *exponent)};
}

// Also a root or a multiple of pi, which are exact.
std::optional<Number> parse_factor(std::string_view text, DecimalMark mark) {
  if (take(text, "√")) {
    const auto square = whole_integer(text);
    return square > 0 ? std::optional(Number{std::sqrt(*square)}) : std::nullopt;
  }
  if (!text.ends_with("pi")) return parse_power(text, mark);
  text.remove_suffix(text.ends_with("*pi") ? 3 : 2);
  const auto multiple = parse_power(text.empty() ? "1" : text, mark);
  return multiple ? std::optional(Number{multiple->value * std::numbers::pi}) : std::nullopt;
}

std::optional<Number> parse_unsigned(std::string_view text, DecimalMark mark) {
  if (!text.empty() && text[0] > '9' && !text.starts_with("pi/")) {
    const std::string word = lower_case(text);
    if (word == "nan" || word == "nanq" || word == "nans" || word.starts_with("nan("))
      return Number{std::numeric_limits<double>::quiet_NaN()};
    if (word == "inf" || word == "infinity") return Number{HUGE_VAL};
    return std::nullopt;
  }
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return parse_factor(text, mark);
  const auto numerator = parse_factor(text.substr(0, slash), mark);
  const auto denominator = parse_power(text.substr(slash + 1), mark);
  if (!numerator || !denominator || denominator->value == 0) return std::nullopt;
  return Number{numerator->value / denominator->value};
}

std::optional<Number> parse_ascii(std::string_view text, DecimalMark mark) {
  if (text.size() > longest_number) return std::nullopt;
  const bool negative = take_minus(text);
  auto number = parse_unsigned(text, mark);
  if (number && negative) number->value = -number->value;
  return number;
}

// As C prints it, which most numbers are. The same as parse_ascii() gives, without its copy.
std::optional<Number> parse_plain(std::string_view text) {
  const auto value = plain_value(text);
  if (!value) return std::nullopt;
  take(text, "-");
  take_while(text, [](char c) { return c == '0'; });
  const auto whole_digits = static_cast<int>(take_digits(text).size());
  std::string_view fraction = take(text, ".") ? take_digits(text) : "";
  const auto decimals = static_cast<int>(fraction.size());
  if (whole_digits == 0) take_while(fraction, [](char c) { return c == '0'; });
  const auto exponent = text.empty() ? 0 : whole_integer(text.substr(1));
  if (!exponent) return std::nullopt;
  return Number{*value, text.empty() ? Notation::fixed : Notation::scientific, *exponent - decimals,
                whole_digits + static_cast<int>(fraction.size())};
}

}  // namespace

std::optional<Number> parse_number(std::string_view text, DecimalMark mark) {
  if (const auto number = mark == DecimalMark::point ? parse_plain(text) : std::nullopt)
    return number;
  text = trim(text);
  if (is_pair(text, mark)) return std::nullopt;
  if (const auto number = parse_ascii(text, mark)) return number;
  if (text.size() > longest_number || !is_typeset(text)) return std::nullopt;
  return parse_ascii(to_ascii(text), mark);
}

bool is_pair(std::string_view text, DecimalMark mark) {
  if (text.size() > longest_number || text.find('/') == npos) return false;
  const auto is_rounded = [&](const std::optional<Number>& number) {
    return number && number->notation != Notation::exact &&
           (number->last_place != 0 || number->notation == Notation::scientific);
  };
  const std::string ascii = to_ascii(text);
  std::string_view rest = ascii;
  const auto first = parse_ascii(take_until(rest, "/"), mark);
  const auto second = parse_ascii(take_until(rest, "/"), mark);
  return first && second &&
         (is_rounded(second) || (is_rounded(first) && first->digits > 1 && first->value != 1));
}

bool is_missing_value(std::string_view text) {
  constexpr std::array<std::string_view, 14> marks{
      "", "None", "-", "--", "---", "–", "—", "−", "$-$", "n/a", "N/A", "NA", "#N/A", "missing"};
  return std::ranges::find(marks, trim(text)) != marks.end();
}

std::string full_precision(double value) { return fmt::format("{}", value); }

std::string rounded(double value, int last_place, Notation notation) {
  if (!std::isfinite(value) || notation == Notation::exact) return full_precision(value);
  if (notation == Notation::fixed && std::abs(value) < 1e15) {
    return fmt::format("{:.{}f}", value, std::clamp(-last_place, 0, 340));
  }
  const int leading_place =
      value == 0 ? 0 : static_cast<int>(std::floor(std::log10(std::abs(value))));
  return fmt::format("{:.{}e}", value, std::clamp(leading_place - last_place, 1, 16));
}

}  // namespace reprove
