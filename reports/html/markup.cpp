#include "reprove/reports/html/markup.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports::html {

std::string element(std::string_view tag, std::string_view html, std::string_view css_class,
                    std::string_view id) {
  return fmt::format("<{0}{1}{2}>{3}</{0}>", tag,
                     css_class.empty() ? "" : fmt::format(R"( class="{}")", css_class),
                     id.empty() ? "" : fmt::format(R"( id="{}")", id), html);
}

std::string each(std::string_view tag, const Strings& texts) {
  std::string html;
  for (const std::string& text : texts) html += element(tag, typeset(text));
  return html;
}

std::string command_to_copy(std::string_view command) {
  return element("code", escape_xml(command), "command");
}

std::string data_url(std::string_view media_type, std::string_view content) {
  std::string url = fmt::format("data:{},", media_type);
  for (const char c : content) {
    if (c >= ' ' && c <= '~' && !is_among(c, "\"%#&<>")) {
      url += c;
    } else {
      url += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return url;
}

std::string anchor_of(std::string_view suite_id) { return slug(replace_all(suite_id, "/", "--")); }

// No slug has a colon.
std::string cell_anchor(std::string_view suite_id, std::size_t cell) {
  return fmt::format("{}:cell-{}", anchor_of(suite_id), cell + 1);
}

std::string claim_anchor(std::string_view suite_id, std::size_t claim) {
  return fmt::format("{}:claim-{}", anchor_of(suite_id), claim + 1);
}

std::string link_to_anchor(std::string_view anchor, std::string_view html) {
  return fmt::format(R"(<a href="#{}">{}</a>)", anchor, html);
}

std::string link_to(std::string_view suite_id, std::string_view text) {
  return link_to_anchor(anchor_of(suite_id), escape_xml(text));
}

}  // namespace reprove::reports::html
