#include "reprove/reports/html/markup.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/files.hpp"
#include "reprove/reports/escape.hpp"

namespace reprove::reports::html {

std::string element(std::string_view tag, std::string_view html, std::string_view css_class) {
  if (css_class.empty()) return fmt::format("<{0}>{1}</{0}>", tag, html);
  return fmt::format(R"(<{0} class="{2}">{1}</{0}>)", tag, html, css_class);
}

std::string prose(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  std::string html;
  for (std::size_t caret = 0; (caret = text.find('^')) != std::string_view::npos;) {
    const bool after_digit = caret > 0 && digits.find(text[caret - 1]) != std::string_view::npos;
    const bool negative = text.substr(caret).starts_with("^-");
    const std::string_view rest = text.substr(caret + (negative ? 2 : 1));
    const std::string_view exponent = rest.substr(0, rest.find_first_not_of(digits));
    const std::string_view after = rest.substr(exponent.size());
    const bool fractional = after.starts_with('.') && after.find_first_of(digits) == 1;
    if (after_digit && !exponent.empty() && !fractional) {
      html += escape_xml(text.substr(0, caret)) +
              element("sup", fmt::format("{}{}", negative ? "−" : "", exponent));
      text = after;
    } else {
      html += escape_xml(text.substr(0, caret + 1));
      text.remove_prefix(caret + 1);
    }
  }
  return html + escape_xml(text);
}

std::string each(std::string_view tag, const Strings& texts) {
  std::string html;
  for (const std::string& text : texts) html += element(tag, prose(text));
  return html;
}

std::string table(const Strings& headings, std::string_view rows_html, std::string_view css_class) {
  if (rows_html.empty()) return "";
  const std::string head =
      headings.empty() ? "" : element("thead", element("tr", each("th", headings)));
  return element("div", element("table", head + element("tbody", rows_html), css_class), "scroll") +
         "\n";
}

std::string anchor_of(std::string_view suite_id) { return slug(replace_all(suite_id, "/", "--")); }

std::string link_to(std::string_view suite_id, std::string_view text) {
  return fmt::format(R"(<a href="#{}">{}</a>)", anchor_of(suite_id), escape_xml(text));
}

}  // namespace reprove::reports::html
