#include "reprove/reports/printed_number.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/data/text/spelling.hpp"

namespace reprove::reports {
namespace {

void skip_gaps(std::string_view& text) {
  while (take_any(text, {" ", "\\,", "\\!", "\u2009", "\u202f", "\u00a0"})) {
  }
}

/// "-04" gives "-4".
std::optional<std::string> take_exponent(std::string_view& text) {
  const bool is_negative = take_any(text, {"--", "-", "−", "–"});
  take(text, "+");
  std::string_view digits = take_digits(text);
  if (digits.empty() || digits.size() > 3) return std::nullopt;
  while (digits.size() > 1 && digits[0] == '0') digits.remove_prefix(1);
  return fmt::format("{}{}", is_negative && digits != "0" ? "-" : "", digits);
}

std::optional<std::string> take_letter_and_exponent(std::string_view& text, bool has_point) {
  const bool is_fortran = take_any(text, {"D", "d"});
  if (!is_fortran && !take_any(text, {"e", "E"})) return std::nullopt;
  if (is_fortran && !has_point && has_digit(text.substr(0, 1))) return std::nullopt;  // "2d3"
  const bool is_braced = take(text, "{");
  const auto power = take_exponent(text);
  if (is_braced && !take(text, "}")) return std::nullopt;
  return has_letter(text.substr(0, 1)) ? std::nullopt : power;  // as in a hash
}

std::optional<std::string> take_times_ten(std::string_view& text) {
  skip_gaps(text);
  if (!take_any(text, {"\\times", "{\\times}", "\\cdot", "{\\cdot}", "×", "·", "⋅", "*", "x"}))
    return std::nullopt;
  skip_gaps(text);
  if (!take(text, "10")) return std::nullopt;
  std::string raised;
  while (const char c = take_superscript(text)) raised += c;
  if (std::string_view rest = raised; !rest.empty()) return take_exponent(rest);
  if (!take_any(text, {"^", "**"})) return std::nullopt;
  const bool is_braced = take(text, "{");
  const auto power = take_exponent(text);
  const bool is_whole =
      is_braced ? take(text, "}") : !(text.starts_with('.') && has_digit(text.substr(1, 1)));
  return is_whole ? power : std::nullopt;
}

}  // namespace

PrintedNumber take_number(std::string_view& text) {
  std::string digits(take_digits(text));
  const bool has_point = text.starts_with('.') && (has_digit(text.substr(1, 1)) ||
                                                   is_among(text.substr(1, 2), {"e-", "E-", "D-"}));
  if (has_point && take(text, ".")) digits += "." + std::string(take_digits(text));
  std::string_view rest = text;
  auto power = take_letter_and_exponent(rest, has_point);
  if (!power) power = take_times_ten(rest = text);
  if (power) text = rest;
  return {digits, power.value_or("")};
}

std::optional<PrintedNumber> terse_number(std::string_view text) {
  std::string_view rest = text;
  const bool is_negative = take_any(rest, {"-", "−"});
  const std::string_view digits = take_while(rest, [](char c) { return is_digit(c) || c == '.'; });
  const bool is_bracketed = take(rest, "(");
  const auto power = contains(digits, ".") ? take_exponent(rest) : std::nullopt;
  if (!power || rest != (is_bracketed ? ")" : "")) return std::nullopt;
  const std::optional<Number> number = parse_number(text);
  if (!number || number->notation != Number::Notation::scientific) return std::nullopt;
  return PrintedNumber{(is_negative ? "-" : "") + std::string(digits), *power};
}

}  // namespace reprove::reports
