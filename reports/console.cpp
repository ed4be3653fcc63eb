#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/reports/causes.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/grades.hpp"
#include "reprove/reports/tests.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports {
namespace {

std::string section(std::string_view heading, const Strings& lines, std::size_t most_lines = 20) {
  if (lines.empty()) return "";
  std::string text = fmt::format("\n{}:\n", heading);
  for (std::size_t i = 0; i < std::min(lines.size(), most_lines); ++i) {
    text += "  " + replace_all(lines[i], "\n", "\n    | ") + "\n";
  }
  if (lines.size() > most_lines)
    text += fmt::format("  and {} more in the report\n", lines.size() - most_lines);
  return text;
}

std::string aligned(const std::vector<Strings>& rows) {
  std::vector<std::size_t> widths(rows.empty() ? 0 : rows[0].size());
  for (const Strings& row : rows) {
    for (std::size_t i = 0; i + 1 < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const Strings& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) text += fmt::format("  {:<{}}", row[i], widths[i]);
    text += "\n";
  }
  return text;
}

std::string list_of_tables(const Results& results) {
  std::size_t width = 0;
  for (const SuiteResult& suite : results.suites)
    width = std::max(width, one_line(suite.id).size());
  std::string text;
  for (const SuiteResult& suite : results.suites) {
    const bool only_figures = suite.tally().is_empty() && !suite.figures.empty();
    text += fmt::format("{:<6}  {:<{}}  {}\n", status(suite), one_line(suite.id), width,
                        only_figures ? counted(suite.figures.size(), "figure") : verdict(suite));
  }
  return text;
}

// Progress has named each test, so those that pass need no line.
std::string list_of_tests(const Results& results, bool is_in_detail) {
  Strings skipped;
  for (const auto& [reason, ids] : reasons_to_skip(results))
    skipped.push_back(fmt::format(
        "{}: {}",
        ids.size() > 3 ? fmt::format("{} and {} more", ids[0], ids.size() - 1) : join(ids),
        reason));
  Strings expected;
  for (const SuiteResult* test : tests_with(results, Status::expected_failure))
    expected.push_back(test->id + ": " + gist(*test));
  Strings failing;
  for (const SuiteResult* test : failing_tests(results))
    failing.push_back(fmt::format("{}{}{}: {}", test->id, test->is_new_failure ? " (new)" : "",
                                  test->errors.empty() ? "" : " (could not be checked)",
                                  is_in_detail ? gist(*test) : short_gist(*test)));
  Strings ensembles;
  for (const SuiteResult* test : tests_with(results, Status::passed)) {
    if (test->ensemble) ensembles.push_back(test->id + ": " + test->ensemble->sharpness);
  }
  return section("Ensembles that pass", ensembles) + section("Skipped", skipped) +
         section("Expected failures", expected, expected.size()) +
         section("Failed, each with its worst difference", failing, failing.size());
}

std::string ranking(const Results& results) {
  constexpr std::size_t most_rows = 21;
  std::vector<Strings> rows = grade_rows(results);
  const std::size_t count = rows.size();
  rows.resize(std::min(count, most_rows));
  return (rows.empty() ? "" : "\nThe present tolerances, loosest first:\n" + aligned(rows)) +
         (count > most_rows ? fmt::format("  and {} more in the report\n", count - most_rows) : "");
}

}  // namespace

std::string console_calibration(const Results& results) {
  constexpr std::size_t most_outputs_in_detail = 10;
  const bool is_brief = results.counts_tests && results.suites.size() > most_outputs_in_detail;
  std::string text;
  Strings variants;
  Strings findings;
  Strings notes;
  std::string method;
  for (const SuiteResult& suite : results.suites) {
    const Calibration& calibration = suite.calibration.value();
    if (!calibration.proposals.empty()) method = calibration_method(calibration) + "\n";
    if (!is_brief)
      text += fmt::format("{}{}: {}\n{}", text.empty() ? "" : "\n", one_line(suite.id),
                          verdict(suite), aligned(proposal_rows(calibration)));
    variants.insert(variants.end(), calibration.variants.begin(), calibration.variants.end());
    for (const std::string& finding : calibration.findings)
      findings.push_back(suite.id + ": " + finding);
    for (const std::string& note : suite.notes) notes.push_back(suite.id + ": " + note);
  }
  if (results.counts_tests) {
    text += ranking(results);
    if (!results.grades.empty()) method += grades_in_brief(results) + "\n";
  }
  text += section("These can catch nothing as they are", blunt_tests(results), 100);
  return printable(fmt::format(
      "{}{}{}{}{}\n{}{} ({} in {}).\n", text, section("Variants", variants),
      section("Findings", findings), section("Notes", notes),
      section("Problems", problems(results)), method, outcome(results),
      counted(results.jobs.computed + results.jobs.failed, "job"), duration(results.seconds)));
}

std::string console_explanation(const Results& results) {
  std::string text;
  for (const SuiteResult& suite : results.suites) {
    if (!suite.explanation) continue;
    const Explanation& explanation = *suite.explanation;
    std::size_t width = 12;
    for (const ColumnExplanation& c : explanation.columns)
      width = std::max(width, one_line(c.column).size());
    Strings columns;
    for (const ColumnExplanation& c : explanation.columns) {
      columns.push_back(fmt::format("{:<{}} {:>2} -> {:>2} of {:<3} {}", one_line(c.column), width,
                                    c.at_start, c.at_best, c.tried, best_fit(c)));
    }
    Strings ranking;
    for (const RankedCombination& entry : explanation.ranking) {
      if (ranking.size() < ranks_shown)
        ranking.push_back(fmt::format(
            "{:>3} of {:<3}  {}{}", entry.reproduced, entry.tried, entry.choices,
            entry.reproduced == entry.tried ? "" : "; typically " + describe_miss(entry.miss)));
    }
    text +=
        fmt::format("{}: {}\n", one_line(suite.id), search_summary(explanation)) +
        section("Findings", explanation.conclusions) +
        section("Cells that fit, at the start -> at best", columns) +
        section(
            "Cells reproduced by one combination for all columns (stragglers were tried on fewer)",
            ranking) +
        section("Notes", suite.notes) + "\n";
  }
  for (const CauseGroup& group : cause_groups(results)) {
    text += group.heading + ":\n";
    for (const SuiteResult* test : group.tests)
      text += fmt::format("  {}\n    {}\n", one_line(test->id, 200),
                          join(sentences_of(test->diagnosis.value()), "\n    "));
    text += "\n";
  }
  const bool has_counts =
      !results.is_explanation() && (results.counts_tests || results.exit_status() == 0);
  return printable(fmt::format("{}{}{} ({}).\n", text, outcome(results),
                               has_counts ? ": " + test_counts(results) : "",
                               duration(results.seconds)));
}

std::string console_summary(const Results& results) {
  constexpr std::size_t most_tests_in_detail = 3;
  const bool counts_tests = results.counts_tests;
  const std::vector<const SuiteResult*> failing = failing_tests(results);
  const bool is_in_detail = !counts_tests || failing.size() <= most_tests_in_detail;
  std::string text = counts_tests ? list_of_tests(results, is_in_detail) : list_of_tables(results);
  Strings notes;
  for (const SuiteResult* suite : results.with_parts()) {
    if (counts_tests && results.suites.size() > most_tests_in_detail) break;
    for (const std::string& note : suite->notes) notes.push_back(suite->id + ": " + note);
  }
  Strings details = is_in_detail ? problems(results) : Strings{};
  for (std::size_t i = 0; counts_tests && i < failing.size(); ++i)
    std::erase(details, failing[i]->id + ": " + gist(*failing[i]));

  Strings known;
  for (const auto& [suite, place, cell] : differences(results)) {
    if (cell->reason.empty()) continue;
    known.push_back(fmt::format(
        "{}: {}: published {}, recomputed {}{}", suite->id, place, cell->published, cell->shown(2),
        cell->dropped_departures.empty() ? "" : " without " + join(cell->dropped_departures)));
  }
  Strings claims;
  Strings own_checks;
  for (const auto& [test, suite, claim] : doubted_claims(results)) {
    (claim->origin.basis == Basis::ours ? own_checks : claims)
        .push_back(fmt::format("{}: {}: {} ({})", one_line(suite->id), claim->verdict(),
                               one_line(statement_of(*claim), 200), one_line(claim->id)));
  }
  text += section("Known differences", known) + section("Claims not borne out", claims) +
          section("Checks of our own that are not borne out", own_checks) +
          section("Notes", notes) +
          section(counts_tests ? "Further problems" : "Problems", details) +
          section("To try", advice(results), counts_tests ? 5 : 20) + "\n";

  const Tally tally = results.tally();
  if (tally.with_departures > 0) {
    text += fmt::format(
        "{} of the reproduced cells depart from the paper's text; the report says how.\n",
        tally.with_departures);
  }
  if (!results.stored.empty()) text += stored_solutions(results) + "\n";
  if (const std::string line = new_failures(results); counts_tests && !line.empty())
    text += line + "\n";
  if (!counts_tests && !results.has_built_in_suites() && results.suites.size() > 1)
    text += std::string(trim(test_counts(results) + ". " + new_failures(results))) + "\n";
  text += fmt::format("{} computed and {} from the cache in {} ({}).\n{}: {}.\n",
                      counted(results.jobs.computed, "job"), results.jobs.cached,
                      duration(results.seconds), setting(results), outcome(results),
                      counts_tests ? test_counts(results) : verdict(results));
  return printable(text);
}

}  // namespace reprove::reports
