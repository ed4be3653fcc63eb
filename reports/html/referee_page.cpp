#include "reprove/reports/html/referee_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/findings.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports::html {
namespace {

constexpr std::string_view caution =
    "A difference does not show that the paper is wrong: it may come from our program, from our "
    "reading of the method, or from a detail that the text leaves open. Where we have no value of "
    "our own, nothing is held against the paper.";

std::string overview_of(const std::vector<TableAccount>& tables, bool has_following_orders) {
  Rows rows;
  for (const TableAccount& one : tables) {
    const Standings& count = one.standings;
    const auto cell = [&](std::size_t number) {
      return td(count.compared() == 0 ? "–" : std::to_string(number), "number");
    };
    rows.push_back(th(typeset(one.heading)) + cell(count.agree) + cell(count.differ) +
                   (has_following_orders ? cell(count.follow) : Row()) +
                   cell(count.not_recomputed + count.run_failed));
  }
  Strings headings{"", "Agree", "Differ", "Orders that follow", "Not recomputed"};
  if (!has_following_orders) headings.erase(headings.begin() + 3);
  return table(headings, rows, "counts");
}

std::string summary_of(const std::vector<TableAccount>& tables) {
  Standings all;
  std::set<std::string> tolerances;
  Strings without_values;
  std::size_t accounted_for = 0;
  for (const TableAccount& one : tables) {
    all += one.standings;
    accounted_for += one.accounted_for;
    if (one.standings.compared() > 0) {
      tolerances.insert(one.tolerance);
    } else {
      without_values.push_back(one.heading);
    }
  }
  std::string text = standings_in_words(all, tolerances.size() == 1
                                                 ? *tolerances.begin()
                                                 : "within the tolerance given with each table");
  if (accounted_for > 0)
    text +=
        fmt::format(" We infer a way to obtain {} of the values that do not agree.", accounted_for);
  if (all.compared() > 0 && !without_values.empty())
    text += fmt::format(" Nothing was compared for: {}.", join(without_values, "; "));
  if (std::ranges::any_of(tables, [](const auto& one) { return !one.reading_html.empty(); }))
    text += " This rests on how we read the paper, which the last section sets out.";
  return element("h2", "Summary") + element("p", typeset(text), "verdict") + element("p", caution) +
         (tables.size() > 1 ? overview_of(tables, all.follow > 0) : "");
}

}  // namespace

std::string standings_in_words(const Standings& standings, const std::string& tolerance) {
  const auto& [agree, differ, follow, not_recomputed, run_failed] = standings;
  const std::size_t compared = standings.compared();
  Strings sentences;
  if (compared == 0) {
    sentences.emplace_back("No published value was compared.");
  } else if (agree == compared) {
    sentences.push_back(fmt::format("We recomputed {}, and {} {}.",
                                    counted(compared, "published value"),
                                    compared == 1 ? "it agrees" : "all agree", tolerance));
  } else if (agree == 0 && follow == 0) {
    sentences.push_back(
        fmt::format("We recomputed {}, and {} {}.", counted(compared, "published value"),
                    compared == 1 ? "it does not agree" : "none agrees", tolerance));
  } else {
    sentences.push_back(fmt::format(
        "We recomputed {}: {} {} {}, and {} {}.", counted(compared, "published value"), agree,
        agree == 1 ? "agrees" : "agree", tolerance, differ, differ == 1 ? "differs" : "differ"));
  }
  if (follow > 0)
    sentences.push_back(
        follow == 1
            ? "The other is an order of convergence that follows from the errors that differ."
            : fmt::format("The other {} are orders of convergence that follow from the "
                          "errors that differ.",
                          follow));
  if (not_recomputed > 0)
    sentences.push_back(
        fmt::format("We did not recompute {}.",
                    counted(not_recomputed, compared > 0 ? "further value" : "value")));
  if (run_failed > 0)
    sentences.push_back(fmt::format("Our own runs gave no result for {}.",
                                    counted(run_failed, compared > 0 ? "further value" : "value")));
  return join(sentences, " ");
}

std::string kept_from(const std::string& date) {
  return element(
      "p",
      escape_xml(fmt::format("Recomputed earlier, on {}, from the same paper and set-up.",
                             replace_all(date.substr(0, 16), "T", " at ") + " UTC")),
      "caption source");
}

std::string referee_page(const Findings& findings, const Provenance& made) {
  using Age = SuiteFindings::Age;
  std::vector<TableAccount> tables;
  std::vector<ExaminedPaper> papers;
  std::string sections;
  Strings readings;
  Strings outdated;
  for (const SuiteFindings& suite : findings.suites) {
    for (const TableAccount& one : suite.tables) {
      if (suite.age == Age::outdated) {
        outdated.push_back(one.heading);
        continue;
      }
      tables.push_back(one);
      papers.insert(papers.end(), one.papers.begin(), one.papers.end());
      sections += element("section", element("h2", typeset(one.heading)) +
                                         (suite.age == Age::kept ? kept_from(suite.date) : "") +
                                         one.html + one.search_html) +
                  "\n";
      if (!one.reading_html.empty() && std::ranges::count(readings, one.reading_html) == 0)
        readings.push_back(one.reading_html);
    }
  }
  std::string body = summary_of(tables);
  if (!outdated.empty())
    body += element("p", typeset("Left out, since the paper or our set-up has changed since we "
                                 "recomputed them: " +
                                 join(outdated, "; ") + "."));
  body = element("section", body) + "\n" + sections;
  if (!readings.empty())
    body += element("section", element("h2", "How we read the paper") + join(readings, ""));
  return referee_document("Recomputation of published values", papers, body, made);
}

}  // namespace reprove::reports::html
