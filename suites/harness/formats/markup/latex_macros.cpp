#include "reprove/harness/formats/markup/latex_macros.hpp"

#include <algorithm>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/formats/markup/latex_syntax.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_definitions_of_a_name = 1000;
constexpr int most_steps_from_one_use = 200;
constexpr std::size_t longest_expansion = 20'000;
constexpr std::size_t most_growth = 4'000'000;

std::string as_one_line(std::string_view text) {
  std::string line;
  while (!text.empty()) {
    if (take(text, "%")) {
      take_line(text);
      take_while(text, is_blank);
      continue;
    }
    const std::string_view next = text.substr(0, text[0] == '\\' ? 2 : 1);
    for (const char c : next) line += is_blank(c) ? ' ' : c;
    text.remove_prefix(next.size());
  }
  return line;
}

std::optional<std::string_view> take_option(std::string_view& text) {
  std::string_view rest = text;
  take_while(rest, is_blank);
  if (!rest.starts_with('[')) return std::nullopt;
  return take_argument(text = rest, '[', ']');
}

// So that \Delta and t do not become \Deltat.
void append_apart(std::string& text, std::string_view more) {
  std::size_t start = text.size();
  while (start > 0 && is_letter(text[start - 1])) --start;
  const bool ends_in_command = start > 0 && start < text.size() && text[start - 1] == '\\';
  if (ends_in_command && !more.empty() && is_letter(more[0])) text += ' ';
  text += more;
}

bool is_program(std::string_view body) {
  if (contains(body, "##")) return true;
  for (take_until(body, "\\"); !body.empty(); take_until(body, "\\")) {
    const std::string_view name = take_command_name(body);
    if (name.starts_with("if") || (has_letter(name) && body.starts_with('@')) ||
        is_among(name, {"@", "def", "let", "csname", "expandafter", "futurelet"}))
      return true;
  }
  return false;
}

// After \def, anything but #1#2... delimits the arguments.
void take_parameters(std::string_view& text, LatexMacro& macro) {
  take_while(text, is_blank);
  while (macro.arguments < 9 && take(text, "#" + std::to_string(macro.arguments + 1)))
    ++macro.arguments;
  macro.is_simple = take_while(text, [](char c) { return c != '{' && c != '\n'; }).empty();
}

void take_options(std::string_view& text, LatexMacro& macro) {
  const std::string_view count = trim(take_option(text).value_or(""));
  macro.arguments = count.size() == 1 && is_digit(count[0]) ? count[0] - '0' : 0;
  if (const auto given = take_option(text)) macro.first_by_default = as_one_line(*given);
}

}  // namespace

std::optional<std::string> take_expansion(const LatexMacro& macro, std::string_view& text) {
  std::string_view rest = text;
  Strings arguments;
  if (macro.first_by_default)
    arguments.push_back(as_one_line(take_option(rest).value_or(*macro.first_by_default)));
  while (std::ssize(arguments) < macro.arguments) {
    const auto token = take_token(rest);
    if (!token) return std::nullopt;
    arguments.push_back(as_one_line(*token));
  }
  std::string expansion;
  for (std::string_view body = macro.body; !body.empty();) {
    if (expansion.size() > longest_expansion) return std::nullopt;
    const auto index = static_cast<std::size_t>(body.size() > 1 ? body[1] - '1' : -1);
    if (body[0] == '#' && index < arguments.size()) {
      append_apart(expansion, arguments[index]);
      body.remove_prefix(2);
    } else {
      const std::string_view text_between = body.substr(0, body.find('#', 1));
      append_apart(expansion, text_between);
      body.remove_prefix(text_between.size());
    }
  }
  text = rest;
  return expansion;
}

std::string_view LatexMacros::take_definition(std::string_view command, std::string_view& text,
                                              std::size_t place) {
  const bool is_plain = is_among(command, {"def", "gdef"});
  const bool is_environment = command == "newenvironment" || command == "renewenvironment";
  if (!is_plain && !is_environment &&
      !is_among(command, {"newcommand", "renewcommand", "providecommand", "DeclareRobustCommand",
                          "DeclareMathOperator"}))
    return {};
  std::string_view rest = text;
  take(rest, "*");
  std::string_view name = trim(take_token(rest).value_or(""));
  if (take(name, "\\") == is_environment || name.empty() || name == "\\") return {};
  LatexMacro macro{.from = place};
  is_plain ? take_parameters(rest, macro) : take_options(rest, macro);
  const auto body = take_token(rest);
  if (!body) return {};
  if (is_environment) take_argument(rest);  // what ends it
  macro.body = as_one_line(*body);
  macro.is_simple = macro.is_simple && !is_program(macro.body);
  // What is only provided leaves an earlier meaning in force.
  if (const LatexMacro* old = command == "providecommand" ? find(name, place) : nullptr)
    macro = *old;
  std::vector<LatexMacro>& definitions = all_[std::string(name)];
  if (definitions.size() == most_definitions_of_a_name) definitions = {};
  definitions.push_back(std::move(macro));
  text = rest;
  return name;
}

void LatexMacros::end_definition(std::string_view name, std::size_t place) {
  std::vector<LatexMacro>& definitions = all_[std::string(name)];
  const auto open = std::find_if(definitions.rbegin(), definitions.rend(),
                                 [](const LatexMacro& macro) { return macro.to == npos; });
  if (open != definitions.rend()) open->to = place;
}

const LatexMacro* LatexMacros::find(std::string_view name, std::size_t place) const {
  const auto named = all_.find(name);
  if (named == all_.end()) return nullptr;
  const auto last = std::find_if(
      named->second.rbegin(), named->second.rend(),
      [&](const LatexMacro& macro) { return macro.from <= place && place < macro.to; });
  return last != named->second.rend() && last->is_simple ? &*last : nullptr;
}

std::optional<std::string> LatexMacros::expand(std::string_view text, std::size_t place) const {
  std::string done;
  // An expansion is written over the end of what has been read, and is then read in its turn.
  std::string buffer = std::string(longest_expansion, ' ').append(text);
  std::string_view rest = std::string_view(buffer).substr(longest_expansion);
  std::size_t unread = rest.size();  // of the text itself
  for (int steps = 0; !rest.empty();) {
    append_apart(done, take_while(rest, [](char c) { return c != '\\' && c != '%'; }));
    const std::string_view start = rest;
    if (rest.size() <= unread) steps = 0;
    if (take(rest, "%")) take_line(rest);
    const std::string_view name =
        start.size() == rest.size() && take(rest, "\\") ? take_command_name(rest) : "";
    const LatexMacro* macro = find(name, place);
    auto expansion = macro != nullptr ? take_expansion(*macro, rest) : std::nullopt;
    if (!expansion) {
      done += taken_from(start, rest);
      continue;
    }
    unread = std::min(unread, rest.size());
    expansion->append(std::ranges::count(taken_from(start, rest), '\n'), '\n');
    if (!rest.empty() && is_letter(rest[0])) {
      append_apart(*expansion, rest.substr(0, 1));
      rest.remove_prefix(1);
    }
    const std::size_t room = buffer.size() - rest.size();
    if (++steps > most_steps_from_one_use || expansion->size() > room ||
        done.size() > text.size() + most_growth)
      return std::nullopt;
    expansion->copy(&buffer[room - expansion->size()], expansion->size());
    rest = std::string_view(buffer).substr(room - expansion->size());
  }
  return done;
}

}  // namespace reprove
