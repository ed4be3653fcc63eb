#include "reprove/harness/formats/markup/latex_source.hpp"

#include <algorithm>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_syntax.hpp"

namespace reprove {
namespace {

void skip_inline_verbatim(std::string_view& text) {
  take(text, "*");
  const std::size_t end = text.empty() ? npos : text.find_first_of(std::string{text[0], '\n'}, 1);
  if (end != npos) text.remove_prefix(end + 1);
}

// \iff has no \fi, and nor have \ifthenelse and its like, which take arguments.
bool opens_conditional(std::string_view name, std::string_view rest) {
  return name.starts_with("if") && name != "iff" && !rest.starts_with('{');
}

bool is_source(const Input& input) {
  const std::string_view text = input.text->view();
  if (is_among(lower_case(Path(input.source).extension().native()), {".tex", ".ltx"}))
    return contains(text, "\\");
  std::string_view start = text.substr(0, 100'000);
  skip_blanks_and_comments(start);
  return take_any(start, {"\\document", "\\begin{document}", "\\RequirePackage", "\\usepackage",
                          "\\PassOptions", "\\pdfoutput", "\\newcommand", "\\def\\"});
}

}  // namespace

const LatexSource::Part* part_at(const LatexSource::Parts& parts, std::size_t place) {
  const auto part = std::ranges::upper_bound(parts, place, {}, &LatexSource::Part::end);
  return part != parts.end() && part->begin <= place ? &*part : nullptr;
}

std::string_view LatexScanner::next_command(std::string_view& text, std::size_t end) {
  for (;;) {
    take_while(text, [](char c) { return !is_among(c, "\\%{}"); });
    if (text.empty()) return {};
    const std::size_t place = end - text.size();
    if (take(text, "{"))
      open_group();
    else if (take(text, "}"))
      close_group(place);
    else if (take(text, "%"))
      take_line(text);
    if (end - text.size() != place) continue;

    const std::string_view start = text;
    text.remove_prefix(1);
    const std::string_view name = take_command_name(text);
    const std::string_view defined = source.macros.take_definition(name, text, place);
    if (!defined.empty()) {
      if (!groups_.empty() && name != "gdef") groups_.back().emplace_back(defined);
      // A whole table may be kept in a macro, but a pattern for tables is none.
      const std::string_view definition = taken_from(start, text);
      if (contains(definition, "#") || !contains(definition, "&") || name.ends_with("environment"))
        source.switched_off.push_back({place, end - text.size()});
    } else if (name == "begin") {
      begin_environment(text, place, end);
    } else if (name == "end") {
      end_environment(text, end);
    } else if (name == "begingroup") {
      open_group();
    } else if (name == "endgroup") {
      close_group(place);
    } else if (name == "verb") {
      skip_inline_verbatim(text);
    } else if (has_letter(name) && !take_conditional(name, text, end)) {
      return name;
    }
  }
}

void LatexScanner::close_group(std::size_t place) {
  if (groups_.empty()) return;
  for (const std::string& name : groups_.back()) source.macros.end_definition(name, place);
  groups_.pop_back();
}

void LatexScanner::begin_environment(std::string_view& text, std::size_t place, std::size_t end) {
  const std::string_view name = take_argument(text);
  if (!is_among(name, {"comment", "verbatim", "verbatim*", "Verbatim", "lstlisting", "minted",
                       "alltt", "filecontents", "filecontents*"}))
    return open_group();
  const std::size_t start = end - text.size();
  const std::size_t length = take_until(text, "\\end{" + std::string(name) + "}").size();
  if (name == "comment") return source.switched_off.push_back({place, end - text.size()});
  source.verbatim.push_back({start, start + length});
}

void LatexScanner::end_environment(std::string_view& text, std::size_t end) {
  close_group(end - text.size());
  if (take_argument(text) != "document" || is_in_included_file || !groups_.empty()) return;
  source.switched_off.push_back({end - text.size(), end});
  text.remove_prefix(text.size());
}

// Returns the "else" or "fi" that ends it; empty if none does.
std::string_view LatexScanner::skip_branch(std::string_view& text) const {
  for (int depth = 0; !text.empty();) {
    take_while(text, [](char c) { return c != '\\' && c != '%'; });
    if (take(text, "%")) take_line(text);
    if (!take(text, "\\")) continue;
    const std::string_view name = take_command_name(text);
    if (switches_.contains(name) || opens_conditional(name, text)) ++depth;
    if (depth == 0 && (name == "else" || name == "fi")) return name;
    if (name == "fi") --depth;
  }
  return {};
}

// A conditional whose outcome we do not know stays in the text, with both its branches.
bool LatexScanner::take_conditional(std::string_view name, std::string_view& text,
                                    std::size_t end) {
  const std::size_t place = end - text.size() - name.size() - 1;
  if (name == "newif" || name == "let") {
    const auto take_name = [&] {
      take_while(text, [](char c) { return is_blank(c) || c == '='; });
      return take(text, "\\") ? take_while(text, [](char c) { return is_letter(c) || c == '@'; })
                              : "";
    };
    const std::string_view first = take_name();
    const std::string_view meaning = name == "let" ? take_name() : "iffalse";
    if (switches_.contains(meaning))
      switches_[std::string(first)] = switches_.find(meaning)->second;
    return true;
  }
  for (const std::string_view value : {"true", "false"}) {
    if (!name.ends_with(value) || name.starts_with("if")) continue;
    const auto set = switches_.find("if" + std::string(name.substr(0, name.size() - value.size())));
    if (set == switches_.end()) return false;
    set->second = value == "true";
    // Whether a branch that sets it is taken, we may not know.
    if (!conditionals_.empty() && !conditionals_.back()) switches_.erase(set);
    return true;
  }
  const auto known = switches_.find(name);
  // "\if0" compares the 0 with whatever comes next.
  const bool is_zero = name == "if" && text.starts_with('0') && !text.starts_with("00");
  if (known != switches_.end() || opens_conditional(name, text)) {
    conditionals_.push_back(known != switches_.end() || is_zero);
  } else if (conditionals_.empty() || !is_among(name, {"else", "fi"})) {
    return false;
  }
  const bool is_known = conditionals_.back();
  const bool skips = is_known && name != "fi" && (known == switches_.end() || !known->second);
  const std::string_view last = skips ? skip_branch(text) : name;
  if (last == "fi") conditionals_.pop_back();
  if (is_known) source.switched_off.push_back({place, end - text.size()});
  return true;
}

std::shared_ptr<const LatexSource> latex_source(const Input& input) {
  if (!is_source(input)) return nullptr;
  LatexScanner scanner;
  std::string_view text = input.text->view();
  for (const std::size_t end = text.size(); !text.empty();) scanner.next_command(text, end);
  return std::make_shared<const LatexSource>(std::move(scanner.source));
}

}  // namespace reprove
