// The first screen: what was reproduced, what differs, what was not run, and how claims fared.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/problems.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/tests.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {
namespace {

std::string card(std::string_view css_class, std::size_t count, std::string_view heading,
                 const std::string& html) {
  return element("div",
                 element("h2", fmt::format("<b>{}</b> {}", count, heading)) + element("p", html),
                 fmt::format("card {}", css_class));
}

std::string reproduced_card(const Results& results, const Tally& tally) {
  std::string html = fmt::format("of {}, within the tolerance stated under each table.",
                                 counted(tally.published, "published cell"));
  if (std::ranges::all_of(results.sources, &Source::is_built_in))
    html = fmt::format("of {}, to the last printed digit.",
                       counted(tally.published, "published cell"));
  if (tally.with_departures > 0) {
    html += fmt::format(
        R"( {} of them use <a href="#reading">departures from the text</a> that we inferred.)",
        tally.with_departures);
  }
  return card(tally.reproduced > 0 ? "good" : "idle", tally.reproduced, "✓ reproduced", html);
}

std::string differs_card(const Results& results, const Tally& tally) {
  if (tally.differ == 0)
    return card("good", 0, "≠ differ", "Every recomputed cell agrees with its published value.");
  const bool printed = results.settings.reading == Reading::printed;
  return card(tally.differ > tally.differ_as_declared ? "bad" : "warn", tally.differ,
              tally.differ == 1 ? "≠ differs" : "≠ differ",
              fmt::format(R"({} {}, {} unexpected. <a href="#differences">See the list</a>.)",
                          tally.differ_as_declared,
                          printed ? "for want of a departure or as known differences"
                                  : "known and declared",
                          tally.differ - tally.differ_as_declared));
}

std::string not_run_card(const Results& results, const Tally& tally) {
  std::string text = "Every cell was run. ";
  if (tally.not_run > 0) {
    const bool by_tier = results.settings.tier == Tier::quick && results.has_built_in_suites() &&
                         results.exit_status() != 2;
    text = by_tier ? "The quick tier leaves out the finest grids. " : "The tables mark them. ";
  }
  if (tally.published > 0 && tally.published_not_run < tally.not_run)
    text += fmt::format("{} of these cells are published ones. ", tally.published_not_run);
  return card("idle", tally.not_run, "○ not run", escape_xml(text + stored_solutions(results)));
}

std::string changed_card(const Tally& tally) {
  if (tally.baseline_changed == 0) return "";
  return card(
      "bad", tally.baseline_changed, "✗ changed",
      fmt::format("of {} with a baseline.",
                  counted(tally.baseline_changed + tally.baseline_same,
                          tally.claims.all + tally.own_checks.all > 0 ? "result" : "cell")));
}

// Cells that only claims speak of are neither the same as anything nor new.
std::string cell_cards(const Results& results, const Tally& tally) {
  if (tally.reproduced + tally.differ > 0)
    return reproduced_card(results, tally) + differs_card(results, tally);
  if (tally.baseline_same + tally.baseline_changed == 0)
    return card("idle", tally.computed, "computed",
                "There is no baseline or published value to compare them with.");
  return card(tally.baseline_same > 0 ? "good" : "idle", tally.baseline_same,
              "✓ as in the baseline", "No published values were compared.") +
         (tally.baseline_missing > 0
              ? card("warn", tally.baseline_missing, "new", "The baseline has no value for them.")
              : "");
}

std::string claim_cards(const Tally& tally) {
  const std::string see_list = R"( <a href="#claims">See the list</a>.)";
  const auto the_rest = [](const ClaimTally& claims) {
    Strings parts;
    if (claims.inconclusive > 0)
      parts.push_back(fmt::format("{} inconclusive", claims.inconclusive));
    if (claims.not_run > 0) parts.push_back(fmt::format("{} not run", claims.not_run));
    return parts.empty() ? "" : " " + join(parts) + ".";
  };
  const ClaimTally& claims = tally.claims;
  const ClaimTally& own = tally.own_checks;
  std::string html;
  if (claims.all > 0)
    html += card(claims.hold > 0 ? "good" : "idle", claims.hold,
                 claims.hold == 1 ? "✓ claim holds" : "✓ claims hold",
                 fmt::format("of {}, each by the criterion stated beside it.{}", claims.all,
                             the_rest(claims)));
  if (claims.fail > 0)
    html += card("warn", claims.fail, "≠ refuted",
                 "The measures speak against the statement itself." + see_list);
  if (claims.fail_under_assumptions > 0)
    html += card("idle", claims.fail_under_assumptions,
                 in_words(ClaimVerdict::refuted, Basis::assumption),
                 "The cause may be a choice of ours." + see_list);
  if (own.all > 0)
    html += card(own.fail > 0 ? "warn" : "idle", own.hold, "of our own checks hold",
                 fmt::format("of {}, which the authors do not claim.{}{}", own.all, the_rest(own),
                             own.fail == 0 ? ""
                                           : fmt::format(" <b>{} {} not hold.</b>{}", own.fail,
                                                         own.fail == 1 ? "does" : "do", see_list)));
  return html.empty() ? "" : element("div", html, "cards");
}

std::string contents(const Results& results) {
  Rows rows;
  std::string headed;
  for (const SuiteResult& suite : results.suites) {
    const Tally tally = suite.tally();
    const auto source = std::ranges::find_if(results.sources, [&](const Source& candidate) {
      return suite.id.starts_with(candidate.id + "/");
    });
    if (results.sources.size() > 1 && source != results.sources.end() &&
        std::exchange(headed, source->id) != source->id)
      rows.push_back({{{.html = typeset(source->title), .is_heading = true, .span = 3}}, "family"});
    const bool only_figures =
        tally.is_empty() && suite.status() == Status::passed && !suite.calibration;
    rows.push_back(
        th(link_to(suite.id, suite.title)) +
        td((suite.passed() ? "✓\u00a0" : "✗\u00a0") + status(suite), suite.passed() ? "" : "bad") +
        td(only_figures ? "drawn, not judged" : escape_xml(verdict(suite))));
  }
  return element("div", table({"Suite", "Gate", "Verdict"}, rows, "contents"), "", "contents");
}

}  // namespace

std::string heading(const Results& results) {
  const bool passed = results.exit_status() == 0;
  const std::string html =
      element("h1", results.sources.size() == 1 ? typeset(results.sources[0].title)
                                                : "Verification report");
  std::string citations;
  for (const Source& source : results.sources) {
    if (!source.citation.empty())
      citations += element("p", "Recomputed from " + typeset(source.citation) + ".", "source");
  }
  return html +
         element("p",
                 fmt::format("<b>{0} {1}</b> ({4}). Run on {3} by reprove {2}.", passed ? "✓" : "✗",
                             outcome(results) + (results.counts_tests && !results.is_calibration()
                                                     ? ": " + test_counts(results)
                                                     : ""),
                             escape_xml(results.has_built_in_suites()
                                            ? "at commit " + results.provenance.short_commit()
                                            : results.provenance.version),
                             results.provenance.date.substr(0, 10), setting(results)),
                 passed ? "outcome good" : "outcome bad") +
         citations;
}

std::string overview(const Results& results, const std::string& opening_html) {
  const Tally tally = results.tally();
  std::string html = heading(results) + opening_html;
  const std::string cards = tally.cells > 0 ? cell_cards(results, tally) + changed_card(tally) +
                                                  not_run_card(results, tally)
                                            : changed_card(tally);
  if (!cards.empty()) html += element("div", cards, "cards");
  html += claim_cards(tally);
  for (const SuiteResult* suite : results.with_parts()) {
    if (suite->search && suite->search->explanation)
      html += element("p", "What we infer about " + link_to(suite->id, suite->title) + ":") +
              element("ul", each("li", suite->search->explanation->conclusions));
  }
  return element("header",
                 html + first_problems(results) + grades_html(results) + contents(results)) +
         "\n";
}

}  // namespace reprove::reports::html
