#include "reprove/harness/formats/markup/latex_syntax.hpp"

#include <algorithm>
#include <cstddef>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {

void skip_blanks_and_comments(std::string_view& text) {
  for (take_while(text, is_blank); text.starts_with('%'); take_while(text, is_blank))
    take_line(text);
}

std::string_view take_command_name(std::string_view& text) {
  const std::string_view letters = take_while(text, is_letter);
  const std::string_view name = letters.empty() ? text.substr(0, 1) : letters;
  if (letters.empty()) text.remove_prefix(name.size());
  return name;
}

std::optional<std::string_view> take_token(std::string_view& text) {
  skip_blanks_and_comments(text);
  const std::string_view start = text;
  if (text.starts_with('{')) {
    const std::string_view group = take_argument(text);
    return text.size() < start.size() ? std::optional(group) : std::nullopt;
  }
  if (text.empty() || is_among(text[0], "}&") || text.starts_with("\\\\")) return std::nullopt;
  text.remove_prefix(1);
  start[0] == '\\' ? take_command_name(text) : take_while(text, is_continuation);
  return taken_from(start, text);
}

bool take_length(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view factor =
      take_while(rest, [](char c) { return is_digit(c) || is_among(c, " +-.,"); });
  const bool has_unit =
      take(rest, "\\")
          ? is_among(take_while(rest, is_letter), {"baselineskip", "tabcolsep", "arrayrulewidth",
                                                   "jot", "smallskipamount", "medskipamount"})
          : has_digit(factor) && take_any(rest, {"pt", "ex", "em", "mm", "cm", "in", "mu", "pc"});
  if (has_unit) text = rest;
  return has_unit;
}

std::string_view take_argument(std::string_view& text, char open, char close) {
  std::string_view rest = text;
  if (open == '{') take_while(rest, is_blank);
  if (!rest.starts_with(open)) return {};
  int depth = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(rest.size(), 10'000); ++i) {
    if (rest[i] == '\\') {
      ++i;
    } else if (rest[i] == open) {
      ++depth;
    } else if (rest[i] == close && --depth == 0) {
      text = rest.substr(i + 1);
      return rest.substr(1, i - 1);
    }
  }
  return {};
}

std::string_view take_table_opening(std::string_view& text, std::string_view* columns) {
  std::string_view rest = text;
  const std::string_view name = take(rest, "\\begin") ? take_argument(rest) : "";
  const bool has_width = is_among(name, {"tabular*", "tabularx", "tabulary", "xltabular"});
  if (!has_width &&
      !is_among(name, {"tabular", "longtable", "longtable*", "supertabular", "xtabular", "tblr",
                       "longtblr", "NiceTabular", "tabu", "longtabu", "array"}))
    return {};
  if (has_width) take_argument(rest);
  take_while(rest, is_blank);
  if (name.ends_with("tabu") && take_any(rest, {"to", "spread"}))
    take_while(rest, [](char c) { return c != '{' && c != '['; });
  take_argument(rest, '[', ']');
  skip_blanks_and_comments(rest);
  const std::string_view given = take_argument(rest);
  if (columns != nullptr) *columns = given;
  text = rest;
  return name;
}

}  // namespace reprove
