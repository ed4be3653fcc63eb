#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/tests.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {
namespace {

// As an image, an SVG cannot run scripts or clash with another's ids.
std::string data_url(std::string_view svg) {
  std::string url = "data:image/svg+xml,";
  for (const char c : svg) {
    const bool is_plain =
        c >= ' ' && c <= '~' && std::string_view("\"%#&<>").find(c) == std::string_view::npos;
    if (is_plain) {
      url += c;
    } else {
      url += c == '\n' || c == '\t' ? " " : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return url;
}

/// The tolerance of most measures is said once, and any other with its measure's name.
std::string tolerances_of(const Measures& measures) {
  Strings described;
  for (const Measure& measure : measures) described.push_back(measure.tolerance.describe());
  const std::string usual = std::ranges::max(
      described, {}, [&](const std::string& one) { return std::ranges::count(described, one); });
  Strings parts{usual};
  for (std::size_t i = 0; i < measures.size(); ++i) {
    if (described[i] != usual)
      parts.push_back(fmt::format("for {}: {}", measures[i].name, described[i]));
  }
  return "Baseline tolerance: " + join(parts, "; ") + ".";
}

std::string claim_row(const ClaimResult& claim) {
  constexpr std::array symbols{"✓", "≠", "?", "○"};
  std::string verdict =
      fmt::format("{} {}", symbols.at(static_cast<std::size_t>(claim.paper)), claim.verdict());
  if (claim.origin.basis == Basis::ours) verdict += element("small", "our own check");
  if (claim.baseline != BaselineVerdict::not_run)
    verdict += element("small", fmt::format("baseline {}", name(claim.baseline)));
  if (!claim.failures.empty()) verdict += element("small", "✗ fails the gate");
  std::string measures;
  for (const Measure& measure : claim.measures) {
    measures += element("li", fmt::format("{}: <b>{:.{}g}</b>", typeset(measure.name),
                                          measure.value, measure.digits));
  }
  measures = element("ul", measures);
  if (claim.baseline != BaselineVerdict::not_run && !claim.measures.empty())
    measures += element("small", typeset(tolerances_of(claim.measures)));
  std::string claim_html =
      typeset(claim.statement) + element("small", escape_xml(claim.origin.place + "; " + claim.id));
  std::string criterion = typeset(claim.criterion);
  if (const std::string why = account(claim); !why.empty())
    criterion += element("small", typeset(why));
  const std::string_view css_class = claim.paper == ClaimVerdict::holds ? "" : "warn";
  return element("tr", element("td", claim_html) + element("td", criterion) +
                           element("td", measures) +
                           element("td", verdict, claim.failures.empty() ? css_class : "bad"));
}

std::string search_html(const Results& results, const SuiteResult& search) {
  const Explanation& explanation = search.explanation.value();
  std::string columns;
  for (const ColumnExplanation& c : explanation.columns) {
    columns +=
        element("tr", element("th", typeset(c.column)) +
                          each("td", {fmt::format("{} of {}", c.at_start, c.tried),
                                      fmt::format("{} of {}", c.at_best, c.tried), best_fit(c)}));
  }
  std::string ranking;
  for (std::size_t i = 0; i < std::min(explanation.ranking.size(), ranks_shown); ++i) {
    const RankedCombination& entry = explanation.ranking[i];
    ranking += element("tr", element("th", fmt::format("{} of {}", entry.reproduced, entry.tried)) +
                                 each("td", {entry.choices, describe_miss(entry.miss)}));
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
         results_table(results, search.table.value(), "");
}

std::string failure_list(const SuiteResult& suite, bool is_brief) {
  const std::size_t shown = is_brief ? 20 : 200;
  Strings lines = suite.errors;
  for (const std::string& failure : suite.failures()) lines.push_back(failure);
  if (const std::size_t count = lines.size(); count > shown) {
    lines.resize(shown);
    lines.push_back(fmt::format("{} more are in results.json.", count - shown));
  }
  return problem_items(lines);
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
                                data_url(drawing.image))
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
std::string contents_of(const Results& results, const SuiteResult& suite,
                        const Drawings& drawings) {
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
    html += results_table(results, *suite.table, one_plot ? std::exchange(figures, "") : "");
  }
  std::string claims;
  for (const ClaimResult& claim : suite.claims) claims += claim_row(claim);
  html += table({"Claim", "Criterion", "Measured", "Verdict"}, claims, "claims");
  for (const Appendix& appendix : suite.appendices) {
    html += element("h3", typeset(appendix.title)) + element("p", typeset(appendix.caption)) +
            results_table(results, appendix.table, "");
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
    html += element(
        "p",
        escape_xml(suite.ensemble && !suite.fails_as_expected ? verdict(suite) : verdict(tally)) +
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
  html += shown + failure_list(suite, results.counts_tests || !shown.empty()) +
          contents_of(results, suite, drawings);
  for (const SuiteResult& part : suite.parts) {
    if (const std::string own = contents_of(results, part, drawings); !own.empty())
      html +=
          fmt::format(R"(<h3 id="{}">{}</h3>{})", anchor_of(part.id), escape_xml(part.title), own);
  }
  for (const std::string& line : suite.origin) html += element("small", escape_xml(line));
  return fmt::format("<section id=\"{}\">{}</section>\n", anchor_of(suite.id), html);
}

}  // namespace reprove::reports::html
