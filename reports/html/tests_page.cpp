// The report on a tree of tests. It opens on those that fail, and gives the others a line each.
#include <fmt/format.h>

#include <set>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/tests.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {
namespace {

using Tests = std::vector<const SuiteResult*>;

// Beyond these, a browser is slow to open the page.
constexpr std::size_t most_sections = 300;
constexpr std::size_t most_open_rows = 300;

bool has_more_to_show(const SuiteResult* part) {
  return part->table || !part->claims.empty() || !part->figures.empty();
}

Row row_of(const SuiteResult& test, bool has_section) {
  std::string name = has_section ? link_to(test.id, test.id) : escape_xml(test.id);
  if (test.is_new_failure) name += " " + element("b", "new", "tag");
  if (test.status() == Status::error) name += " " + element("b", "could not be checked", "tag");
  const std::string account = short_gist(test);
  std::string_view lines = account;
  const std::string first = one_line(take_line(lines), 400);
  std::string html = lines.empty() ? typeset(first) : escape_xml(first);  // a log follows a command
  if (!lines.empty()) html += element("small", escape_xml(one_line(lines, 200)));
  for (const SuiteResult* part : has_section || !test.passed() ? Tests{} : test.with_parts()) {
    for (const std::string& note : part->notes)
      html += element("small", escape_xml(one_line(note, 200)));
  }
  return th(name) + td(html) + td(test.seconds > 0 ? duration(test.seconds) : "", "number");
}

std::string list_of(std::span<const SuiteResult* const> tests, const std::string& about,
                    const std::set<const SuiteResult*>& with_sections) {
  Rows rows;
  for (const SuiteResult* test : tests) rows.push_back(row_of(*test, with_sections.contains(test)));
  return table({"Test", about, "Time"}, rows, "tests");
}

std::string folded(const std::string& summary, const std::string& html) {
  return html.empty() ? "" : element("details", element("summary", summary) + html);
}

}  // namespace

std::vector<const SuiteResult*> tests_with_sections(const Results& results) {
  Tests tests = failing_tests(results);
  std::ranges::copy(tests_with(results, Status::expected_failure), std::back_inserter(tests));
  for (const SuiteResult* test : tests_with(results, Status::passed)) {
    if (std::ranges::any_of(test->with_parts(), has_more_to_show)) tests.push_back(test);
  }
  tests.resize(std::min(tests.size(), most_sections));
  return tests;
}

std::string tests_overview(const Results& results, const std::string& opening_html) {
  const Tests detailed = tests_with_sections(results);
  const std::set with_sections(detailed.begin(), detailed.end());
  const Tests failing = failing_tests(results);
  const std::span open = std::span(failing).first(std::min(failing.size(), most_open_rows));
  std::string html = list_of(open, "Its worst difference", with_sections) +
                     folded(fmt::format("{} more that fail", failing.size() - open.size()),
                            list_of(std::span(failing).subspan(open.size()), "Its worst difference",
                                    with_sections));
  for (const auto& [status, what, about] :
       {std::tuple(Status::expected_failure, "failed as expected", "Reason"),
        std::tuple(Status::skipped, "skipped", "Reason"),
        std::tuple(Status::passed, "passed", "What was compared")}) {
    const Tests tests = tests_with(results, status);
    html += folded(fmt::format("{} {}", tests.size(), what), list_of(tests, about, with_sections));
  }
  if (failing.size() > most_sections)
    html +=
        element("p", fmt::format("The first {} are set out below, and results.json has them all.",
                                 most_sections));
  return element("header", heading(results) + opening_html +
                               element("p", escape_xml(new_failures(results)), "verdict") +
                               element("div", html, "", "contents")) +
         "\n";
}

}  // namespace reprove::reports::html
