// What index.html says of the suites that an earlier run covered, and this one did not.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/findings.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports::html {
namespace {

std::string ids_of(const Findings& findings, SuiteFindings::Age age) {
  constexpr std::size_t most = 10;
  Strings ids;
  for (const SuiteFindings& suite : findings.suites) {
    if (suite.age == age) ids.push_back(suite.id);
  }
  if (const std::size_t count = ids.size(); count > most) {
    ids.resize(most);
    ids.push_back(fmt::format("and {} more", count - most));
  }
  return join(ids);
}

}  // namespace

std::string outdated_notice(const Findings& findings) {
  const std::string ids = ids_of(findings, SuiteFindings::Age::outdated);
  return ids.empty() ? ""
                     : "the report no longer has the earlier findings on " + ids +
                           ", since a suite file, paper, program or variable has changed; explain "
                           "those too, or check again first";
}

std::string notices(const Findings& findings) {
  using Age = SuiteFindings::Age;
  std::string html;
  if (findings.has_tables())
    html += element(
        "p", fmt::format(
                 R"(To attach to a review: <a href="{0}">{0}</a>, in the folder of this report.)",
                 referee_file));
  if (const std::string ids = ids_of(findings, Age::kept); !ids.empty())
    html +=
        element("p", R"(<a href="#earlier">Kept from an earlier run</a>, and not counted here: )" +
                         escape_xml(ids) + ".");
  if (const std::string notice = outdated_notice(findings); !notice.empty())
    html += element("p", "Note that " + escape_xml(notice) + ".", "outcome warn");
  if (const std::string ids = ids_of(findings, Age::unrelated); !ids.empty())
    html += element(
        "p", "The last check also covered these, which this run did not: " + escape_xml(ids) + ".");
  return html;
}

std::string earlier_section(const Findings& findings) {
  std::string html;
  for (const SuiteFindings& suite : findings.suites) {
    if (suite.age != SuiteFindings::Age::kept) continue;
    for (const TableAccount& table : suite.tables)
      html += element("h3", typeset(table.heading) + " " + element("code", escape_xml(suite.id))) +
              kept_from(suite.date) + table.html + table.search_html;
  }
  return html.empty()
             ? ""
             : "<section id=\"earlier\"><h2>From an earlier run</h2>" + html + "</section>\n";
}

}  // namespace reprove::reports::html
