#include "reprove/reports/html/markup.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/files.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports::html {

std::string element(std::string_view tag, std::string_view html, std::string_view css_class) {
  if (css_class.empty()) return fmt::format("<{0}>{1}</{0}>", tag, html);
  return fmt::format(R"(<{0} class="{2}">{1}</{0}>)", tag, html, css_class);
}

std::string each(std::string_view tag, const Strings& texts) {
  std::string html;
  for (const std::string& text : texts) html += element(tag, typeset(text));
  return html;
}

std::string problem_items(const Strings& problems) {
  std::string items;
  for (const std::string_view problem : problems) {
    const std::string_view first = problem.substr(0, problem.find('\n'));
    items += element("li", typeset(first) + escape_xml(problem.substr(first.size())));
  }
  return items.empty() ? "" : element("ul", items, "problems");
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
