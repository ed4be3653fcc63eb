#include "reprove/reports/html/referee_document.hpp"

#include <fmt/format.h>

#include <set>

#include "reprove/harness/base/files.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports::html {

std::string referee_document(const std::string& title, const std::vector<ExaminedPaper>& papers,
                             std::string_view body_html, const Provenance& made) {
  Rows rows;
  const auto add = [&](std::string_view name, const std::string& html) {
    rows.push_back(th(std::string(name)) + td(html));
  };
  std::set<std::string> seen;  // several tables may come from one file, and files from one paper
  for (const ExaminedPaper& paper : papers) {
    if (!paper.citation.empty() && seen.insert(paper.citation).second)
      add("Paper", typeset(paper.citation));
    const std::string name = Path(paper.file).filename();
    if (seen.insert(name + paper.sha256).second)
      add("File", escape_xml(name) +
                      element("small", "SHA-256 " + element("code", escape_xml(paper.sha256))));
  }
  add("Prepared",
      escape_xml(fmt::format("{}, with reprove {}", made.date.substr(0, 10), made.version)));
  const std::string header =
      element("header", element("h1", typeset(title)) + table({}, rows, "papers"));
  return document(title, element("article", header + std::string(body_html), "referee"));
}

}  // namespace reprove::reports::html
