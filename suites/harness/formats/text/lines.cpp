#include "reprove/harness/formats/text/lines.hpp"

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove {
namespace {

constexpr std::string_view cell_ends = ",;\t|";

// The length of the record of CSV that starts the text; npos unless its quotes are in order.
std::size_t record_length(std::string_view text) {
  constexpr int most_lines = 200;
  int lines = 0;
  bool in_quotes = false;
  bool at_cell_start = true;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\n' && !in_quotes) return i;
    if (c == '\n' && ++lines > most_lines) return npos;
    if (c == '"' && in_quotes) {
      const char next = i + 1 < text.size() ? text[i + 1] : '\n';
      if (next != '"' && !is_among(next, cell_ends) && !is_blank(next)) return npos;
      in_quotes = next == '"';
      i += in_quotes ? 1 : 0;
    } else if (c == '"') {
      if (!at_cell_start) return npos;
      in_quotes = true;
    }
    if (c != ' ') at_cell_start = is_among(c, cell_ends);
  }
  return in_quotes ? npos : text.size();
}

}  // namespace

void Lines::find_end() {
  line_ = rest_.substr(0, rest_.find('\n'));
  spans_lines_ =
      line_.find('"') != npos && std::ranges::count(line_, '"') % 2 == 1 && !is_comment(line_);
  if (const std::size_t length = spans_lines_ ? record_length(rest_) : npos; length != npos)
    line_ = rest_.substr(0, length);
  if (line_.ends_with('\r')) line_.remove_suffix(1);
}

void Lines::advance() {
  number_ += 1 + (spans_lines_ ? std::ranges::count(line_, '\n') : 0);
  rest_.remove_prefix(line_.size());
  take(rest_, "\r");
  take(rest_, "\n");
  find_end();
}

void Lines::move_to(const char* place) {
  const auto length = static_cast<std::size_t>(place - rest_.data());
  number_ += std::ranges::count(rest_.substr(0, length), '\n');
  rest_.remove_prefix(length);
  if (length > line_.size()) return find_end();
  line_.remove_prefix(length);
}

TextLine Lines::as_text() const { return {number_, std::string(line_), is_comment(line_)}; }

bool is_rule(std::string_view line) {
  line = trim(line);
  if (line.size() < 3 || (line.size() < 5 && line.find_first_of("|+\xe2") == npos)) return false;
  bool has_dash = false;
  while (!line.empty()) {
    const bool is_box =
        line.size() > 2 && (line.starts_with("\xe2\x94") || line.starts_with("\xe2\x95"));
    if (!is_box && !is_among(line[0], "-=_+|: \t")) return false;
    has_dash = has_dash || is_among(line[0], "-=_") ||
               (is_box && is_among(line.substr(0, 3), {"─", "━", "═"}));
    line.remove_prefix(is_box ? 3 : 1);
  }
  return has_dash;
}

bool is_filler(std::string_view line) {
  line = trim(line);
  const bool is_fence = line.starts_with("```") && line.find_first_of(",;\t 0123456789") == npos;
  // Short dashes between blanks or bars are missing values.
  return line.find_first_not_of(",;\t\" \f") == npos || is_fence ||
         (is_rule(line) && (line.find_first_not_of("-| \t") != npos || contains(line, "---")));
}

bool skip_gap(Lines& lines) {
  const std::size_t start = lines.number();
  while (!lines.done() && (is_filler(lines.line()) || is_comment(lines.line()))) lines.advance();
  return lines.number() != start;
}

bool has_hash_label(std::string_view line) {
  line = trim(line);
  return take(line, "#") && !take_digits(line).empty();
}

bool is_warning(std::string_view line) {
  if (contains(line, "WARN") || contains(line, "arning:") || contains(line, "arning!")) return true;
  take_while(line, [](char c) { return is_blank(c) || is_among(c, "*![<>-"); });
  return take_any(line, {"Warning ", "ERROR:", "Error:", "NOTE:", "Note:", "INFO:", "INFO]"});
}

bool is_setting(std::string_view line) {
  line = trim(line);
  if (line.empty()) return false;
  if (line.starts_with("- ") || is_among(line[0], "&{")) return true;
  const std::size_t sign = line.find_first_of(":=");
  if (sign == npos || !has_letter(line.substr(0, sign))) return false;
  const std::string_view name = line.substr(0, sign);
  return !is_digit(name[0]) && (name.find_first_of(",;") == npos || trim(name).ends_with(')'));
}

}  // namespace reprove
