#include "reprove/harness/compare/text/left_out.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "reprove/harness/base/scanning.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_quoted = 5;
constexpr std::size_t most_listed = 50;  // of a whole paper around its table

std::string with_single_blanks(std::string_view text) {
  std::string spaced;
  for (text = trim(text); !text.empty(); take_while(text, is_blank))
    spaced.append(take_while(text, [](char c) { return !is_blank(c); })) += ' ';
  return spaced;
}

// The lines of each side that have no twin, in the same order, on the other.
std::pair<TextLines, TextLines> unmatched(const TextLines& expected, const TextLines& actual) {
  TextLines in_expected;
  TextLines in_actual;
  std::unordered_map<std::string, std::vector<std::size_t>> places;
  for (std::size_t i = 0; i < actual.size(); ++i)
    places[with_single_blanks(actual[i].text)].push_back(i);
  // A twin far ahead is more likely another line with the same text.
  const std::size_t reach = 20 + (actual.size() - std::min(actual.size(), expected.size()));
  std::size_t next = 0;
  std::size_t since_match = 0;
  for (const TextLine& line : expected) {
    const auto& twins = places[with_single_blanks(line.text)];
    const auto twin = std::ranges::lower_bound(twins, next);
    if (twin == twins.end() || *twin > next + reach + since_match) {
      in_expected.push_back(line);
      ++since_match;
      continue;
    }
    for (; next < *twin; ++next) in_actual.push_back(actual[next]);
    ++next;
    since_match = 0;
  }
  for (; next < actual.size(); ++next) in_actual.push_back(actual[next]);
  return {in_expected, in_actual};
}

std::string quote(const TextLine& line, const std::string& source) {
  return fmt::format("'{}' ({}:{})", one_line(trim(line.text), 60), source, line.number);
}

}  // namespace

Strings differing_lines(const TextLines& expected, const std::string& expected_source,
                        const TextLines& actual, const std::string& actual_source) {
  if (std::min(expected.size(), actual.size()) == 0 &&
      expected.size() + actual.size() > most_listed) {
    return {fmt::format("the other {} lines of {} were not compared",
                        expected.size() + actual.size(),
                        expected.empty() ? actual_source : expected_source)};
  }
  auto [in_expected, in_actual] = unmatched(expected, actual);
  Strings notes;
  if (in_expected.size() == in_actual.size()) {
    const std::size_t quoted = std::min(in_expected.size(), most_quoted);
    for (std::size_t i = 0; i < quoted; ++i) {
      notes.push_back(fmt::format("line {} differs and was not compared: {} against {}",
                                  in_actual[i].number, quote(in_expected[i], expected_source),
                                  quote(in_actual[i], actual_source)));
    }
    for (TextLines* lines : {&in_expected, &in_actual})
      lines->erase(lines->begin(), lines->begin() + static_cast<std::ptrdiff_t>(quoted));
  }
  const auto name = [&](const TextLines& lines, const std::string& source) {
    if (lines.empty()) return;
    notes.push_back(fmt::format("not compared, and not the same in the other file: {} of {}{} {}",
                                line_ranges(lines), source, lines.size() > 1 ? ", the first" : ",",
                                quote(lines[0], source)));
  };
  name(in_expected, expected_source);
  name(in_actual, actual_source);
  return notes;
}

}  // namespace reprove
