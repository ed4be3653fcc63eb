#include "reprove/reports/html/page.hpp"

#include <fmt/format.h>

#include "report_style.hpp"
#include "reprove/reports/causes.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {
namespace {

std::string causes_section(const Results& results) {
  std::string html;
  for (const CauseGroup& group : cause_groups(results)) {
    std::string rows;
    for (const SuiteResult* test : group.tests) {
      std::string account;
      for (const std::string& sentence : sentences_of(test->diagnosis.value()))
        account += element("div", escape_xml(sentence));
      rows += element("tr", element("th", link_to(test->id, test->id)) + element("td", account));
    }
    html += element("h3", group.heading) + table({}, rows, "tests causes");
  }
  return html.empty()
             ? ""
             : "<section id=\"causes\"><h2>Why the tests fail</h2>" + html + "</section>\n";
}

std::string differences_section(const Results& results) {
  std::string rows;
  for (const auto& [suite, place, cell] : differences(results)) {
    rows += element(
        "tr",
        element("td", link_to(suite->id, suite->title)) + element("td", typeset(place)) +
            element("td", typeset(cell->published), "number") +
            element("td", cell->computed ? typeset(cell->shown(2)) : "failed", "number") +
            element("td", cell->reason.empty() ? "<b>Unexpected.</b>" : typeset(cell->reason)));
  }
  if (rows.empty()) return "";
  return "<section id=\"differences\"><h2>Cells that differ</h2>" +
         table({"Table", "Cell", "Published", "Recomputed", "Reason"}, rows) + "</section>\n";
}

std::string claims_section(const Results& results) {
  std::string claims;
  std::string own_checks;
  for (const auto& [suite, claim] : doubted_claims(results)) {
    (claim->origin.basis == Basis::ours ? own_checks : claims) +=
        element("tr", element("td", link_to(suite->id, suite->title)) +
                          element("td", typeset(claim->statement) +
                                            element("small", typeset(claim->origin.place))) +
                          each("td", {std::string(claim->verdict()), account(*claim)}));
  }
  if (claims.empty() && own_checks.empty()) return "";
  return "<section id=\"claims\"><h2>Claims not borne out</h2>" +
         table({"Suite", "Claim", "Verdict", "Why"}, claims, "notes") +
         table({"Suite", "Our own check", "Verdict", "Why"}, own_checks, "notes") + "</section>\n";
}

std::string notes_table(const std::vector<Note>& notes, const Strings& headings) {
  std::string rows;
  for (const Note& note : notes)
    rows += element("tr", element("th", typeset(note.name)) + each("td", {note.text, note.choice}));
  return table(headings, rows, "notes");
}

std::string reading_section(const Results& results) {
  std::string html;
  for (const Source& source : results.sources) {
    if (results.sources.size() > 1 && source.is_built_in)
      html += element("h3", typeset(source.title));
    html += reading_of(source, results.settings.reading);
  }
  if (html.empty()) return "";
  return "<section id=\"reading\"><h2>How we read the text</h2>" + html + "</section>\n";
}

std::string provenance_section(const Results& results) {
  const Provenance& made = results.provenance;
  std::string rows;
  const auto add = [&](std::string_view name, const std::string& value) {
    rows += element("tr", element("th", name) + element("td", escape_xml(value)));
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
  if (!programs.empty())
    rows += element("tr", element("th", "What was run") + element("td", programs));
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
  return "<section id=\"provenance\"><h2>How this was made</h2>" + table({}, rows, "notes") +
         "</section>\n";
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

std::string findings(const Results& results) {
  return causes_section(results) + differences_section(results) + claims_section(results) +
         reading_section(results);
}

std::string page(const Results& results, const Drawings& drawings, const Additions& additions) {
  std::string body;
  if (results.counts_tests && !results.is_calibration()) {
    body = tests_body(results, drawings, additions.opening_html);
  } else {
    body = overview(results, additions.opening_html) + findings(results);
    for (const SuiteResult& suite : results.suites) body += suite_section(results, suite, drawings);
  }
  body += additions.closing_html;
  if (additions.has_history)
    body +=
        R"(<section><h2>History</h2><p>See <a href="history.html">the trends across commits</a>.</p></section>)";
  return document(outcome(results), body + provenance_section(results));
}

std::string document(const std::string& title, std::string_view body_html) {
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
<main>
{}</main>
</body>
</html>
)",
                     escape_xml(title), report_style, body_html);
}

}  // namespace reprove::reports::html
