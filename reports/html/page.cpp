#include "reprove/reports/html/page.hpp"

#include <fmt/format.h>

#include "report_style.hpp"
#include "reprove/reports/causes.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {
namespace {

std::string causes_section(const Results& results) {
  std::string html;
  for (const CauseGroup& group : cause_groups(results)) {
    Rows rows;
    for (const SuiteResult* test : group.tests) {
      std::string account;
      for (const std::string& sentence : sentences_of(test->diagnosis.value()))
        account += element("div", typeset(sentence));
      rows.push_back(th(link_to(test->id, test->id)) + td(account));
    }
    html += element("h3", group.heading) + table({}, rows, "tests causes");
  }
  return html;
}

std::string differences_section(const Results& results) {
  Rows rows;
  for (const auto& [suite, place, cell] : differences(results)) {
    rows.push_back(
        th(link_to_anchor(anchor_of(*suite, *cell), typeset(place)) +
           element("small", typeset(suite->title))) +
        each_td({cell->published, cell->computed ? cell->shown(2) : "failed"}, "number") +
        td(cell->reason.empty() ? "<b>Unexpected.</b>" : typeset(cell->reason)));
  }
  return table({"Cell", "Published", "Recomputed", "Reason"}, rows, "notes");
}

std::string notes_table(const std::vector<Note>& notes, const Strings& headings) {
  Rows rows;
  for (const Note& note : notes)
    rows.push_back(each_th({note.name}) + each_td({note.text, note.choice}));
  return table(headings, rows, "notes");
}

std::string reading_section(const Results& results) {
  std::string html;
  for (const Source& source : results.sources) {
    if (results.sources.size() > 1 && source.is_built_in)
      html += element("h3", typeset(source.title));
    html += reading_of(source, results.settings.reading);
  }
  return html;
}

std::string provenance_section(const Results& results) {
  const Provenance& made = results.provenance;
  Rows rows;
  const auto add = [&](std::string_view name, const std::string& value) {
    rows.push_back(th(std::string(name)) + td(escape_xml(value)));
  };
  add("Run", fmt::format("{}; {}", made.date, setting(results)));
  std::string programs;
  std::set<std::string> seen;
  for (const SuiteResult& suite : results.suites) {
    for (const std::string& line : suite.origin) {
      const bool is_wanted = !results.counts_tests || &line == suite.origin.data();
      if (is_wanted && seen.insert(line).second) programs += element("div", escape_xml(line));
    }
  }
  if (!programs.empty()) rows.push_back(th("What was run") + td(programs));
  add("reprove", made.version);
  if (results.has_built_in_suites()) {
    add("Commit", made.commit + (made.dirty ? ", with uncommitted changes" : ""));
    add("Compiler", made.compiler);
    add("Flags", made.flags);
    add("SIMD target", made.simd);
  }
  add("CPU", fmt::format("{}, {}", made.cpu, counted(results.threads, "thread")));
  add("System", made.system);
  add("Jobs",
      fmt::format("{} computed, {} from the cache, {} read from stored files, {} failed; {}",
                  results.jobs.computed, results.jobs.cached, results.jobs.stored,
                  results.jobs.failed, duration(results.seconds)));
  for (const StoredResult& stored : results.stored) {
    const std::string fate = stored.was_read ? "read, not recomputed"
                                             : fmt::format("recomputed; largest difference {:.2g}",
                                                           stored.largest_difference);
    add("Stored solution",
        stored.file.filename().string() + ": " + (stored.failure.empty() ? fate : stored.failure));
  }
  return table({}, rows, "notes");
}

}  // namespace

std::string reading_of(const Source& source, Reading reading) {
  std::string html;
  if (!source.departures.empty()) {
    html += reading == Reading::recovered
                ? "<p>Some published results are reproduced only if we depart from the text. "
                : "<p>This run follows the text, and makes <b>none</b> of these departures. ";
    html +=
        "The departures are our inferences; the authors have not confirmed them.</p>" +
        notes_table(source.departures, {"Departure", "The text", "What reproduces the numbers"});
  }
  if (!source.assumptions.empty()) {
    html += "<p>Where the text is silent or loose, we assume the following.</p>" +
            notes_table(source.assumptions, {"Assumption", "The text", "Our choice"});
  }
  if (!source.errata.empty()) {
    html += "<p>What we take to be slips in the text, or in our copy of it.</p>" +
            notes_table(source.errata, {"Where", "The text", "Our reading"});
  }
  return html;
}

std::string page(const Results& results, const Drawings& drawings, const Additions& additions) {
  const bool is_tree = results.counts_tests && !results.is_calibration();
  std::string body = (is_tree ? tests_overview : overview)(results, additions.opening_html);
  std::string links = link_to_anchor("contents", "Contents");
  const auto add = [&](std::string_view id, std::string_view name, std::string_view title,
                       const std::string& html) {
    if (html.empty()) return;
    links += link_to_anchor(id, name);
    body += element("section", element("h2", title) + html, "", id) + "\n";
  };
  add("causes", "Causes", "Why the tests fail", causes_section(results));
  add("differences", "Differences", "Cells that differ", differences_section(results));
  add("claims", "Claims", "Claims not borne out", doubted_claims_tables(results));
  add("reading", "Reading", "How we read the text", reading_section(results));
  if (is_tree) {
    for (const SuiteResult* test : tests_with_sections(results))
      body += suite_section(results, *test, drawings);
  } else {
    for (const SuiteResult& suite : results.suites) body += suite_section(results, suite, drawings);
  }
  body += additions.closing_html;
  if (additions.has_history)
    add("history", "History", "History",
        R"(<p>See <a href="history.html">the trends across commits</a>.</p>)");
  add("provenance", "Provenance", "How this was made", provenance_section(results));
  return document(outcome(results), body, links);
}

std::string document(const std::string& title, std::string_view body_html,
                     std::string_view links_html) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>reprove: {}</title>
<link rel="icon" href="data:,">
<style>
{}</style>
</head>
<body>
<nav><a href="#top">↑ Top</a>{}</nav>
<main>
{}</main>
</body>
</html>
)",
                     escape_xml(title), report_style, links_html, body_html);
}

}  // namespace reprove::reports::html
