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

// As an image, an SVG cannot run scripts or clash with another's ids.
std::string image_url(std::string svg) {
  std::ranges::replace_if(
      svg, [](char c) { return c == '\n' || c == '\t'; }, ' ');  // shorter
  return data_url("image/svg+xml", svg);
}

std::string search_html(const Results& results, const SuiteResult& search) {
  const Explanation& explanation = search.explanation.value();
  Rows columns;
  for (const ColumnExplanation& c : explanation.columns) {
    columns.push_back(each_th({c.column}) +
                      each_td({fmt::format("{} of {}", c.at_start, c.tried),
                               fmt::format("{} of {}", c.at_best, c.tried)},
                              "number") +
                      each_td({best_fit(c)}));
  }
  Rows ranking;
  for (std::size_t i = 0; i < std::min(explanation.ranking.size(), ranks_shown); ++i) {
    const RankedCombination& entry = explanation.ranking[i];
    ranking.push_back(th(fmt::format("{} of {}", entry.reproduced, entry.tried)) +
                      each_td({entry.choices, describe_miss(entry.miss)}));
  }
  return element("h3", "What the search found") +
         element("ul", each("li", explanation.conclusions)) +
         element("p", search_summary(explanation) +
                          " Combinations that fell behind were tried on fewer rows. A fit is an "
                          "inference from the numbers: it shows how they could have been made, not "
                          "how they were.") +
         table({"Column", "At the start", "At best", "Best fit"}, columns, "notes") +
         table({"Reproduced", "One combination for all columns", "Typically"}, ranking, "notes") +
         element("h3", "The table under the best fits") + each("p", search.notes) +
         results_table(results, {search.id + "/best-fit", search.title + " under the best fits",
                                 search.caption, &search.table.value()});
}

}  // namespace

std::string figure_html(const Figure& figure, const Drawings& drawings) {
  std::string panels;
  for (const Plot& plot : figure.panels) {
    const auto found = drawings.find(&plot);
    if (found == drawings.end()) continue;
    const Drawing& drawing = found->second;
    const std::string description =
        fmt::format("{}: {} against {}. {}", figure.title, plot.y.label, plot.x.label, plot.title);
    panels += drawing.failure.empty()
                  ? fmt::format(R"(<img alt="{}" src="{}">)", escape_xml(description),
                                image_url(drawing.image))
                  : element("p", "Not drawn: " + escape_xml(drawing.failure) + ".", "idle");
  }
  if (panels.empty()) return "";
  const bool are_small = figure.panels.size() % 3 == 0 && figure.panels[0].is_square;
  return element("figure", element("div", panels, are_small ? "panels thirds" : "panels") +
                               element("figcaption", element("b", typeset(figure.title) + ".") +
                                                         " " + typeset(figure.caption))) +
         "\n";
}

namespace {

// All but its failures, which its test lists.
std::string contents_of(const Results& results, const SuiteResult& suite, const Drawings& drawings,
                        const CellSet& listed) {
  std::string html = each("p", suite.notes);
  if (!suite.advice.empty()) html += each("p", {suite.advice});
  if (suite.calibration) html += calibration_html(*suite.calibration);
  std::string figures;
  std::size_t panels = 0;
  for (const Figure& figure : suite.figures) {
    if (figure.shows_failure) continue;
    figures += figure_html(figure, drawings);
    panels += figure.panels.size();
  }
  if (suite.table && !suite.table->cells.empty()) {
    const bool one_plot = panels == 1;
    html += results_table(results, named_table(suite), one_plot ? std::exchange(figures, "") : "",
                          listed);
  }
  html += claims_table(suite);
  for (const Appendix& appendix : suite.appendices) {
    html += element("h3", typeset(appendix.title)) + element("p", typeset(appendix.caption)) +
            results_table(results, named_table(suite, appendix));
  }
  html += figures;
  if (suite.search) html += search_html(results, *suite.search);
  return html;
}

}  // namespace

std::string suite_section(const Results& results, const SuiteResult& suite,
                          const Drawings& drawings) {
  std::string html =
      element("h2", typeset(suite.title) + " " + element("code", escape_xml(suite.id)));
  if (!suite.caption.empty()) html += element("p", typeset(suite.caption));
  if (const Tally tally = suite.tally(); !tally.is_empty())
    html += element("p",
                    escape_xml(suite.ensemble && !suite.fails_as_expected
                                   ? verdict(suite)
                                   : verdict(tally, suite.status() == Status::passed)) +
                        ".",
                    "verdict");
  if (suite.fails_as_expected || !suite.skipped.empty())
    html += element(
        "p",
        typeset("It is " + std::string(suite.skipped.empty() ? "expected to fail: " : "skipped: ") +
                gist(suite)),
        "verdict");
  std::string shown;
  for (const SuiteResult* part : suite.with_parts()) {
    for (const Figure& figure : part->figures)
      shown += figure.shows_failure ? figure_html(figure, drawings) : "";
  }
  const ProblemList listed =
      problems_of(results, suite, results.counts_tests || !shown.empty() ? 20 : 200);
  html += shown + listed.html + contents_of(results, suite, drawings, listed.cells);
  for (const SuiteResult& part : suite.parts) {
    if (const std::string own = contents_of(results, part, drawings, listed.cells); !own.empty())
      html +=
          fmt::format(R"(<h3 id="{}">{}</h3>{})", anchor_of(part.id), escape_xml(part.title), own);
  }
  html += element("p", "To repeat: " + command_to_copy(command_for(results, suite)), "legend");
  for (const std::string& line : suite.origin) html += element("small", escape_xml(line));
  return fmt::format("<section id=\"{}\">{}</section>\n", anchor_of(suite.id), html);
}

}  // namespace reprove::reports::html
