#include "reprove/harness/formats/plain/preamble.hpp"

#include <functional>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/plain/aligned.hpp"
#include "reprove/harness/formats/text/delimited.hpp"
#include "reprove/harness/formats/text/lines.hpp"

namespace reprove {
namespace {

Strings strings_of(const Cells& cells) { return {cells.begin(), cells.end()}; }

// Names in quotes or not, between commas or blanks.
void add_names(std::string_view text, Strings& names) {
  const auto is_gap = [](char c) { return is_blank(c) || c == ','; };
  for (take_while(text, is_gap); !text.empty(); take_while(text, is_gap)) {
    names.emplace_back(take(text, "\"") ? take_until(text, "\"")
                                        : take_while(text, [&](char c) { return !is_gap(c); }));
  }
}

Naming listed_names(std::span<const TextLine> above) {
  Naming listed;
  bool goes_on = false;
  for (const TextLine& line : above) {
    std::string_view text = trim(line.text);
    const bool is_tecplot =
        lower_case(text.substr(0, 9)) == "variables" && trim(text.substr(9)).starts_with('=');
    if (is_tecplot) take_until(text, "=");
    const bool starts = is_tecplot || take_any(text, {"#! FIELDS ", "ITEM: ATOMS "});
    if (starts) listed = {.line = line.number};
    if (starts || (goes_on && text.starts_with('"'))) add_names(text, listed.names);
    goes_on = is_tecplot || (goes_on && text.starts_with('"'));
  }
  return listed;
}

Naming legend_names(std::span<const TextLine> above) {
  std::size_t last_line = 0;
  Strings names{"x"};
  Strings axis;
  for (const TextLine& line : above) {
    std::string_view text = trim(line.text);
    Strings words;
    if (take(text, "@")) add_names(text, words);
    if (words.size() != 3) continue;
    if (is_among(words[1], {"label", "legend"})) last_line = line.number;
    if (words[0] == "xaxis" && words[1] == "label") names[0] = words[2];
    if (words[0] == "yaxis" && words[1] == "label") axis = {words[2]};
    if (words[0] == "s" + std::to_string(names.size() - 1) && words[1] == "legend")
      names.push_back(words[2]);
  }
  if (names.size() == 1) names.insert(names.end(), axis.begin(), axis.end());
  return names.size() > 1 ? Naming{names, last_line} : Naming{};
}

std::string_view comment_text(const TextLine& line) { return trim(trim(line.text).substr(1)); }

// Takes "3:", "[3]=", "(3)" or "column 3" from before a name. A line may start with a bare 3.
std::optional<double> take_column_number(std::string_view& text, bool starts_line) {
  std::string_view rest = text;
  const bool is_said = take_any(rest, {"column", "Column", "COLUMN", "col.", "col", "Col"});
  take_while(rest, [](char c) { return is_blank(c) || is_among(c, "[(#$"); });
  const auto number = plain_value(take_digits(rest));
  if (!number) return std::nullopt;
  const std::string_view sign =
      take_while(rest, [](char c) { return is_blank(c) || is_among(c, "]):=.-"); });
  if ((starts_line || is_said ? sign : trim(sign)).empty() || rest.empty() || is_digit(rest[0]))
    return std::nullopt;
  text = rest;
  return number;
}

// Adds the line's names to those that count on from `first`. True if it has any.
bool add_numbered_names(std::string_view line, std::size_t first, Strings& names) {
  const auto is_gap = [](char c) { return is_blank(c) || is_among(c, ",;#%"); };
  const char* name = nullptr;
  for (bool starts_line = true; take_while(line, is_gap), !line.empty(); starts_line = false) {
    std::string_view rest = line;
    const auto number = take_column_number(rest, starts_line);
    if (number == first && name == nullptr) names.clear();
    if (number == first + names.size()) {
      line = rest;
      name = line.data();
      names.emplace_back();
    }
    take_while(line, std::not_fn(is_gap));
    if (name != nullptr) names.back().assign(name, line.data());
  }
  return name != nullptr;
}

// A name may be a round number, such as a time, but one of many digits was computed.
bool holds_results(std::string_view comment) {
  bool has_words = false;
  for (const Word& word : words_of(comment)) {
    if (word.number && word.number->digits > 4 && word.number->last_place < 0) return true;
    has_words = has_words || (!word.number && (has_letter(word.text) || word.text.size() > 1));
  }
  return !has_words;
}

bool is_remark(const TextLine& line) {
  return line.is_comment || (is_directive(line.text) && trim(line.text)[0] == '%');
}

Naming last_comment_names(std::span<const TextLine> above, std::size_t width, char delimiter) {
  Cells comments;  // the last two, last first
  std::size_t last_line = 0;
  for (auto line = above.rbegin(); line != above.rend() && comments.size() < 2; ++line) {
    const std::string_view text = is_remark(*line) ? comment_text(*line) : "";
    if (is_filler(text) || is_rule(text) || contains(text, " = ") || holds_results(text)) continue;
    comments.push_back(text);
    last_line = std::max(last_line, line->number);
  }
  if (comments.empty() || contains(comments[0], "\"")) return {};
  Splitter split(delimiter);
  Splitter split_words(' ');
  for (Strings names :
       {strings_of(split(comments[0])), strings_of(split_at_wide_gaps(comments[0]))}) {
    if (names.size() != width) std::erase(names, "");
    if (names.size() == width) return {names, last_line};
  }
  // OpenFOAM's probes have "Probe 0 1 2" over "Time".
  Strings names = comments.size() == 2 ? strings_of(split_words(comments[1])) : Strings{};
  if (names.size() != width || names[0] != "Probe" || comments[0] != "Time") return {};
  names[0] = comments[0];
  return {names, last_line};
}

}  // namespace

bool is_directive(std::string_view line) {
  line = trim(line);
  return line == "%" || take_any(line, {"% ", "%\t", "%%", "%\\", "@ ", "@TYPE", "ITEM: "}) ||
         (lower_case(line.substr(0, 5)) == "zone " && contains(line, "="));
}

Naming declared_names(std::span<const TextLine> above, std::size_t width) {
  for (const Naming& naming : {listed_names(above), legend_names(above)}) {
    if (naming.names.size() == width) return naming;
  }
  return {};
}

Naming numbered_names(std::span<const TextLine> lines, std::size_t width) {
  for (const std::size_t first : {0, 1}) {
    Naming naming;
    for (const TextLine& line : lines) {
      if (has_digit(line.text) && add_numbered_names(line.text, first, naming.names))
        naming.line = line.number;
    }
    if (naming.names.size() == width) return naming;
  }
  return {};
}

Naming comment_names(std::span<const TextLine> above, std::size_t width, char delimiter) {
  const Naming last = last_comment_names(above, width, delimiter);
  std::size_t start = above.size();
  while (start > 0 && is_remark(above[start - 1])) --start;
  const Naming numbered = numbered_names(above.subspan(start), width);
  return numbered.line >= last.line ? numbered : last;
}

}  // namespace reprove
