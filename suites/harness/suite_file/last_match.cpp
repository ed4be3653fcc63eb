// Programs that report as they go end with the final value, so the last match counts. RE2 takes
// linear time and no stack, whatever a program prints.
#include <re2/re2.h>

#include <array>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/extractor.hpp"

namespace reprove::suite_file {
namespace {

// Each search sees the whole text, so that ^, \A and \b do not match where the last one ended.
std::optional<std::string_view> last_group(const std::string& pattern, const std::string& text,
                                           std::size_t from) {
  const RE2 regex("(?m)" + pattern, RE2::Quiet);
  std::optional<std::string_view> last;
  std::array<re2::StringPiece, 2> match;
  while (from <= text.size() &&
         regex.Match(text, from, text.size(), RE2::UNANCHORED, match.data(), 2)) {
    if (match[1].data() != nullptr && !(last && match[0].empty()))
      last.emplace(match[1].data(), match[1].size());
    from = match[0].data() - text.data() + std::max<std::size_t>(match[0].size(), 1);
  }
  return last;
}

// What stands before the pattern's one group, and after it.
std::array<std::string, 2> around_group(const std::string& pattern) {
  static const RE2 token(R"((?s)(\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\(\?P<|\(\?|.))",
                         RE2::Latin1);
  std::array<std::string, 2> parts;
  re2::StringPiece rest(pattern);
  int depth = 0;
  for (std::string one; RE2::Consume(&rest, token, &one);) {
    if (depth == 0 && one != "(" && one != "(?P<") {
      parts[0] += one;
      continue;
    }
    depth += one[0] == '(' ? 1 : one == ")" ? -1 : 0;
    if (depth == 0) break;
  }
  parts[1] = std::string(rest);
  return parts;
}

// The pattern with a group for what a program prints in place of a number. Where words say which
// number is meant, the group also takes any other number, and nothing at all.
std::optional<std::string> for_failed_values(const std::string& pattern) {
  const auto [before, after] = around_group(pattern);
  static const RE2 word(R"((?:^|[^\\])\pL[\pL\d:= ])");
  const bool has_words = RE2::PartialMatch(before + "\\" + after, word);
  if (!has_words && !contains(before, "^")) return std::nullopt;
  return fmt::format(
      R"({}([ \t]*(?:[-+]?(?i:nan|inf|infinity|none|null|n/a|undefined|diverged|failed)\b\S*|\*{{3,}}|-?1\.#\S+{})){})",
      before, has_words ? R"(|[-+]?\.?\d\S*|$)" : "", after);
}

}  // namespace

std::string_view last_match(const std::string& pattern, const std::string& text) {
  const auto last = last_group(pattern, text, 0);
  if (!last)
    throw Error("nothing matches '{}' (standard error is not searched)", one_line(pattern, 200));

  const auto start = static_cast<std::size_t>(last->data() - text.data());
  const std::string after = text.substr(start + last->size(), 6);
  const bool cuts_start = start > 0 && is_among(text[start - 1], "0123456789.-");
  if (cuts_start || RE2::PartialMatch(after, R"(^(\.?\d|[eEdDqQ][+-]?\d|[+-]\d\d\d))"))
    throw Error("the pattern takes '{}', which is only part of a number", one_line(*last));

  const auto wider = for_failed_values(pattern);
  if (const auto later = wider ? last_group(*wider, text, start + last->size()) : std::nullopt)
    throw Error("the last value is '{}', in line {}, and the pattern takes only an earlier one",
                one_line(trim(*later)), 1 + std::count(text.data(), later->data(), '\n'));
  return *last;
}

}  // namespace reprove::suite_file
