#include "reprove/harness/data/text/spelling.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {
namespace {

constexpr std::pair<std::string_view, std::string_view> spellings[]{{"\\times", "*"},
                                                                    {"\\cdot", "*"},
                                                                    {"×", "*"},
                                                                    {"·", "*"},
                                                                    {"⋅", "*"},
                                                                    {"\\infty", "inf"},
                                                                    {"\\textminus", "-"},
                                                                    {"∞", "inf"},
                                                                    {"\\sqrt", "√"},
                                                                    {"\\texttimes", "*"},
                                                                    {"\\pi", "pi"},
                                                                    {"π", "pi"},
                                                                    {"\\pm", "±"},
                                                                    {"+/-", "±"},
                                                                    {"\\%", "%"},
                                                                    {"−", "-"},
                                                                    {"–", "-"},
                                                                    {"e--", "e-"},
                                                                    {"E--", "e-"},
                                                                    {"**", "^"},
                                                                    {"\\,", "\x1f"},
                                                                    {"\u2009", "\x1f"},
                                                                    {"\u202f", "\x1f"},
                                                                    {"\u00a0", "\x1f"},
                                                                    {"~", "\x1f"},
                                                                    {"\\!", ""},
                                                                    {"$", ""},
                                                                    {"{", ""},
                                                                    {"}", ""}};

// In braces, or else one character.
std::string_view take_tex_argument(std::string_view& text) {
  take_while(text, is_blank);
  std::size_t length = 0;
  for (int depth = 0; length < text.size() && (length == 0 || depth > 0); ++length)
    depth += text[length] == '{' ? 1 : text[length] == '}' ? -1 : 0;
  const std::string_view argument = text.substr(0, length);
  text.remove_prefix(length);
  return argument;
}

// With a factor before or after it, a/b would be misread, so it is then made no number.
std::string with_slash_for_fraction(std::string_view text) {
  const std::size_t name_end = text.find("frac");
  const std::size_t start = name_end == npos ? npos : text.rfind('\\', name_end);
  if (start == npos ||
      !is_among(text.substr(start + 1, name_end - start - 1), {"", "t", "d", "s", "nice"}))
    return std::string(text);
  const std::string_view before = text.substr(0, start);
  text.remove_prefix(name_end + 4);
  const std::string_view numerator = take_tex_argument(text);
  const std::string_view denominator = take_tex_argument(text);
  const bool has_factor = has_digit(before) || (has_digit(text) && !trim(text).starts_with('('));
  return fmt::format("{}{}{}{}{}", before, numerator, has_factor ? "?" : "/", denominator, text);
}

std::string respelled(std::string_view text) {
  std::string ascii;
  for (bool was_raised = false; !text.empty();) {
    const std::string_view plain = take_while(text, [](char c) { return is_digit(c) || c == '.'; });
    ascii += plain;
    was_raised = was_raised && plain.empty();
    if (text.empty()) break;
    const char raised = take_superscript(text);
    if (raised != 0) ascii.append(was_raised ? "" : "^") += raised;
    was_raised = raised != 0;
    if (was_raised) continue;
    const auto* found = std::ranges::find_if(spellings, [&](const auto& spelling) {
      return spelling.first[0] == text[0] && text.starts_with(spelling.first);
    });
    const bool is_known = found != std::end(spellings);
    ascii += is_known ? found->second : text.substr(0, 1);
    text.remove_prefix(is_known ? found->first.size() : 1);
  }
  return ascii;
}

}  // namespace

char take_superscript(std::string_view& text) {
  constexpr std::array<std::string_view, 12> raised{"⁰", "¹", "²", "³", "⁴", "⁵",
                                                    "⁶", "⁷", "⁸", "⁹", "⁻", "⁺"};
  if (text.size() < 2 || !is_continuation(text[1])) return 0;
  const auto* found = std::ranges::find_if(raised, [&](auto glyph) { return take(text, glyph); });
  return found == raised.end() ? '\0' : "0123456789-+"[found - raised.begin()];
}

bool is_typeset(std::string_view text) {
  const auto is_plain = [](char c) { return c > ' ' && c < '{' && !is_among(c, "$*\\"); };
  return (has_digit(text) || contains(text, "inf") || contains(text, "∞") ||
          contains(lower_case(text), "nan")) &&
         (!std::ranges::all_of(text, is_plain) || contains(text, "--"));
}

// Blanks may surround an operator or the "e", but "1 2" is two numbers. Before a power of ten, a
// blank stands for times.
std::string to_ascii(std::string_view text) {
  const std::string spaced = respelled(with_slash_for_fraction(text));
  const auto is_gap = [](char c) { return c == ' ' || c == thin_space; };
  const auto is_operator = [](char c) { return is_among(c, "*x^/eE(p"); };
  std::string ascii;
  for (std::string_view rest = trim(spaced); !rest.empty();) {
    const std::string_view gap = take_while(rest, is_gap);
    if (rest.empty()) break;
    const bool follows_sign =
        ascii == "-" || ascii.ends_with("√") ||
        (ascii.size() > 1 && is_among(ascii.back(), "+-") && is_operator(ascii[ascii.size() - 2]));
    if (!ascii.empty() && !follows_sign && !is_operator(ascii.back()) && !is_operator(rest[0]))
      ascii += is_digit(ascii.back()) && rest.starts_with("10^") ? "*" : gap;
    ascii += take_while(rest, [&](char c) { return !is_gap(c); });
  }
  return ascii;
}

}  // namespace reprove
