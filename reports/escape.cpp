#include "reprove/reports/escape.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::reports {
namespace {

bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

template <class Replacement>
std::string escape(std::string_view text, std::string_view special, Replacement replacement) {
  std::string escaped;
  for (const char c : printable(text))
    escaped += is_one_of(c, special) ? replacement(c) : std::string(1, c);
  return escaped;
}

std::string character_reference(char c) { return fmt::format("&#{};", static_cast<int>(c)); }

}  // namespace

std::string escape_xml(std::string_view text) {
  return escape(text, "&<>\"'\n", [](char c) -> std::string {
    if (c == '&') return "&amp;";
    if (c == '<') return "&lt;";
    return c == '>' ? "&gt;" : character_reference(c);
  });
}

std::string escape_markdown(std::string_view text) {
  return escape(text, "\\`*_[]|#~$&<>\n", [](char c) -> std::string {
    if (c == '\n') return " ";
    return is_one_of(c, "&<>") ? escape_xml({&c, 1}) : std::string{'\\', c};
  });
}

std::string gnuplot_string(std::string_view text) {
  // gnuplot runs backticks even inside double quotes, but not their octal escapes. An escape that
  // starts with 0 takes four digits, so shorter ones would swallow a digit after them.
  // It also copies "]]>" into an SVG file, where XML forbids that.
  const std::string escaped =
      escape(replace_all(one_line(text, 200), "]]>", "]] >"), "\"'`\\@#;$",
             [](char c) { return fmt::format("\\{:0{}o}", static_cast<int>(c), c < 64 ? 4 : 3); });
  return '"' + escaped + '"';
}

}  // namespace reprove::reports
