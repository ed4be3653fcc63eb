#include "reprove/harness/data/text/dates.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include "reprove/harness/base/scanning.hpp"

namespace reprove {
namespace {

constexpr std::string_view clock = R"((?:[01]?\d|2[0-3]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?)";
constexpr std::string_view zone =
    R"((?: ?(?:[AaPp][Mm]|Z|UTC|GMT|[A-Z]{1,2}[ESD]T)\b|[+-]\d\d:?\d\d\b))";

// With any time of day that stands beside it.
std::string date_pattern() {
  const std::string_view year = R"((?:19|20)\d\d)";
  const std::string_view day = R"((?:0?[1-9]|[12]\d|3[01]))";
  const std::string_view month =
      "(?i:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|"
      "Sep(?:t|tember)?|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?)";
  const std::string_view weekday = R"((?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? +)?)";
  return fmt::format(
      R"((^|[^\w.:/-]|:)(?:{c}{z}* +(?:on +)?)?{w}(?:{y}-{d}-{d}|{y}/{d}/{d}|{y}\.{d}\.{d}|)"
      R"({d}-{d}-{y}|{d}/{d}/{y}|{d}\.{d}\.{y}|(?:0[1-9]|[12]\d|3[01])/[0-3]\d/\d\d +{c}|)"
      R"({d}(?:-| *){m}(?:-|,? *){y}|{d}-{m}-\d\d|{m}\.? +{d},?(?: +{c}{z}*)? +{y}|{m} +{d} +{c}))"
      R"((?:(?:T|_|,? +(?:at +)?){c}{z}*)?($|[^\w.]|\.$|\.\s))",
      fmt::arg("y", year), fmt::arg("d", day), fmt::arg("m", month), fmt::arg("w", weekday),
      fmt::arg("c", clock), fmt::arg("z", zone));
}

// A clock's reading needs a sign that it is one: a zone, a word before it, or its place at the
// start of a log's line.
std::string time_pattern() {
  return fmt::format(
      R"(((?i:\b(?:at|start(?:ed)?|begin|began|end(?:ed)?|finish(?:ed)?|now|of day)(?: time)?)[ :=]+){c}{z}*|)"
      R"((^ *(?i:time)[ :=]+)(?:0[1-9]|1\d|2[0-3]):[0-5]\d:[0-5]\d *$|)"
      R"((^ *\[?)(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:[.,]\d+)?(\]|[ :|-]+[A-Za-z\[])|(^|[^\w:.]){c}{z}+)",
      fmt::arg("c", clock), fmt::arg("z", zone));
}

// Every form has a clock, a year or a month between hyphens. Few lines of numbers do.
bool may_have_date(std::string_view line) {
  for (std::size_t i = 1; i + 2 < line.size(); ++i) {
    if (!is_digit(line[i - 1])) continue;
    if (line[i] == ':' ? is_digit(line[i + 1]) : line[i] == '-' && is_letter(line[i + 1]))
      return true;
    const bool starts_year =
        (line[i - 1] == '2' && line[i] == '0') || (line[i - 1] == '1' && line[i] == '9');
    if (starts_year && is_digit(line[i + 1]) && is_digit(line[i + 2]) &&
        (i < 2 || !is_digit(line[i - 2])) && (i + 3 == line.size() || !is_digit(line[i + 3])))
      return true;
  }
  return false;
}

}  // namespace

std::optional<std::string> without_dates(std::string_view line) {
  if (!may_have_date(line)) return std::nullopt;
  static const RE2 date(date_pattern());
  static const RE2 time(time_pattern());
  static const RE2 length(R"((?i)elapsed|wall|cpu|took|duration|total|spent|remain|\beta\b)");
  std::string text(line);
  int count = 0;
  while (RE2::Replace(&text, date, R"(\1DATE\2)")) ++count;
  if (!RE2::PartialMatch(text, length))
    count += RE2::GlobalReplace(&text, time, R"(\1\2\3\5DATE\4)");
  return count > 0 ? std::optional(text) : std::nullopt;
}

}  // namespace reprove
