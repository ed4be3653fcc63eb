#include <fmt/format.h>

#include <span>

#include "reprove/reports/causes.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/grades.hpp"
#include "reprove/reports/tests.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports {
namespace {

// CI systems cap the size of a job's summary.
constexpr std::size_t most_lines = 100;

std::string row(Strings cells) {
  for (std::string& cell : cells) cell = escape_markdown(cell);
  return "| " + join(cells, " | ") + " |\n";
}

std::string under_heading(std::string_view start, Strings lines) {
  if (lines.empty()) return "";
  if (const std::size_t count = lines.size(); count > most_lines) {
    lines.resize(most_lines);
    lines.push_back(fmt::format("\nThe report has {} more.\n", count - most_lines));
  }
  return fmt::format("\n## {}\n{}", start, join(lines, ""));
}

Strings items(Strings texts) {
  for (std::string& text : texts) text = "- " + escape_markdown(text) + "\n";
  return texts;
}

Strings table_lines(const std::vector<Strings>& rows) {
  Strings lines;
  for (const Strings& cells : rows)
    lines.push_back(row(cells) +
                    (lines.empty() ? "|" + join(Strings(cells.size(), "---|"), "") + "\n" : ""));
  return lines;
}

std::string calibration_summary(const Results& results) {
  std::string text =
      fmt::format("# reprove: {}\n\n{}\n", outcome(results),
                  escape_markdown(calibration_method(results.suites[0].calibration.value())));
  text +=
      under_heading("Problems\n", items(problems(results))) +
      under_heading("These can catch nothing as they are\n", items(blunt_tests(results))) +
      under_heading("The present tolerances, loosest first\n", table_lines(grade_rows(results)));
  for (const SuiteResult& suite :
       std::span(results.suites).first(std::min(results.suites.size(), most_lines))) {
    const Calibration& calibration = suite.calibration.value();
    Strings lines = table_lines(proposal_rows(calibration));
    lines.push_back("\n" + join(items(calibration.variants), "") +
                    join(items(calibration.findings), ""));
    text += under_heading(escape_markdown(suite.id) + "\n", lines);
  }
  return text;
}

std::string table_of_suites(const Results& results) {
  std::string text = fmt::format("{} ({}). {}\n\n| Suite | Gate | Verdict |\n|---|---|---|\n",
                                 verdict(results), setting(results), stored_solutions(results));
  for (const SuiteResult& suite : results.suites)
    text += row({suite.id, status(suite), verdict(suite)});
  return text;
}

std::string tables_of_tests(const Results& results) {
  const auto rows = [](const std::vector<const SuiteResult*>& tests) {
    Strings lines;
    for (const SuiteResult* test : tests)
      lines.push_back(row(
          {test->id + (test->is_new_failure ? " (new)" : ""), one_line(short_gist(*test), 400)}));
    return lines;
  };
  const std::string reasons = "\n\n| Test | Reason |\n|---|---|";
  return fmt::format("{}. {}\n", test_counts(results), new_failures(results)) +
         under_heading("Failed\n\n| Test | Its worst difference |\n|---|---|",
                       rows(failing_tests(results))) +
         under_heading("Expected failures" + reasons,
                       rows(tests_with(results, Status::expected_failure))) +
         under_heading("Skipped" + reasons, rows(tests_with(results, Status::skipped)));
}

}  // namespace

std::string markdown_summary(const Results& results) {
  if (results.is_calibration()) return calibration_summary(results);
  std::string text =
      fmt::format("# reprove: {}\n\n{}", outcome(results),
                  results.counts_tests ? tables_of_tests(results) : table_of_suites(results));

  Strings lines;
  for (const SuiteResult& suite : results.suites) {
    for (const std::string& conclusion :
         suite.explanation ? suite.explanation->conclusions : Strings{}) {
      lines.push_back("- " + escape_markdown(suite.id + ": " + conclusion) + "\n");
    }
  }
  text += under_heading("What the search found\n", lines);
  for (const CauseGroup& group : cause_groups(results)) {
    lines.clear();
    for (const SuiteResult* test : group.tests)
      lines.push_back(test->id + ": " + join(sentences_of(test->diagnosis.value()), " "));
    text += under_heading(group.heading + "\n", items(lines));
  }

  if (!results.counts_tests) text += under_heading("Problems\n", items(problems(results)));
  text += under_heading("To try\n", items(advice(results)));

  lines.clear();
  for (const auto& [suite, place, cell] : differences(results)) {
    lines.push_back(row({suite->id, place, cell->published, cell->shown(2),
                         cell->reason.empty() ? "Unexpected." : cell->reason}));
  }
  text += under_heading(
      "Differences from the published values\n\n"
      "| Suite | Cell | Published | Recomputed | Reason |\n|---|---|--:|--:|---|",
      lines);

  Strings claims;
  Strings own_checks;
  for (const auto& [test, suite, claim] : doubted_claims(results)) {
    (claim->origin.basis == Basis::ours ? own_checks : claims)
        .push_back(row({suite->id, std::string(claim->verdict()), statement_of(*claim),
                        claim->criterion, in_words(claim->measures), account(*claim)}));
  }
  const std::string heading =
      " not borne out\n\n| Suite | Verdict | Claim | Holds if | Measured | Remark |\n"
      "|---|---|---|---|---|---|";
  text += under_heading("Claims" + heading, claims) +
          under_heading("Checks of our own that are" + heading, own_checks);

  lines.clear();
  for (const Source& source : results.sources) {
    for (const Note& note : source.departures)
      lines.push_back(row({note.name, note.text, note.choice}));
  }
  text += under_heading(
      "Departures from the text\n\nThese are our inferences from the published numbers.\n\n"
      "| Name | The text | What reproduces the numbers |\n|---|---|---|",
      lines);
  return text + "\n" + escape_markdown(results.made_by()) + "\n";
}

}  // namespace reprove::reports
