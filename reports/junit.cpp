// A test case for each test of a tree, or else for each cell, claim and stored solution.
#include <fmt/format.h>

#include "reprove/reports/formats.hpp"
#include "reprove/reports/junit_writer.hpp"
#include "reprove/reports/tests.hpp"

namespace reprove::reports {
namespace {

using enum TestCase::Outcome;

TestCase test_case(std::string name, const Strings& failures, bool was_run, std::string remark) {
  if (!failures.empty()) return {std::move(name), failure, join(failures, "\n")};
  if (!was_run) return {std::move(name), skipped, "not run"};
  return {std::move(name), passed, std::move(remark)};
}

void add_columns(const Comparison& comparison, const std::string& prefix, TestSuite& tests) {
  for (const ColumnComparison& column : comparison.columns) {
    const std::string all = counted(column.compared, comparison.unit);
    Strings failures;
    if (column.worst)
      failures.push_back(fmt::format("{} of {} fail; the worst: {}", column.failed, all,
                                     column.worst->describe()));
    tests.cases.push_back(
        test_case(prefix + column.name, failures, column.compared > 0, all + " compared"));
  }
}

// JUnit knows no expected failure. Like other harnesses, we list it among the skipped.
TestCase case_of(const SuiteResult& test) {
  constexpr std::array outcomes{passed, failure, error, skipped, skipped};
  TestCase one{test.id, outcomes.at(static_cast<std::size_t>(test.status())), gist(test),
               test.seconds};
  if (test.fails_as_expected) one.message = "expected failure: " + one.message;
  Strings lines = test.errors;
  std::ranges::move(test.failures(), std::back_inserter(lines));
  one.details = join(lines, "\n");
  return one;
}

TestSuite test_suite(const SuiteResult& suite) {
  TestSuite tests{suite.id};
  if (suite.fails_as_expected || suite.ensemble || !suite.skipped.empty())
    return {suite.id, {case_of(suite)}};
  if (!suite.errors.empty())
    tests.cases.push_back({"could not check", error, join(suite.errors, "\n")});
  if (!suite.other_failures.empty())
    tests.cases.push_back({"suite", failure, join(suite.other_failures, "\n")});
  for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i) {
    const CellResult& cell = suite.table->cells[i];
    if (cell.is_blank && cell.failures.empty()) continue;
    const std::string known = fmt::format("known difference: published {}, recomputed {}. {}",
                                          cell.published, cell.shown(2), cell.reason);
    tests.cases.push_back(test_case(suite.table->shape.cell_name(i), cell.failures,
                                    cell.computed.has_value(), cell.reason.empty() ? "" : known));
  }
  for (const GoldenVerdict& verdict : suite.outputs) {
    const bool is_of_fields = verdict.is_of_fields();
    tests.cases.push_back(
        test_case(verdict.golden_kind() +
                      (is_of_fields ? ": steps, meshes and fields" : ": the whole output"),
                  is_of_fields ? texts_of(verdict.rest.problems) : verdict.failures(), true, ""));
    if (is_of_fields) add_columns(verdict.comparison, verdict.golden_kind() + ": field ", tests);
  }
  for (std::size_t i = 0; suite.calibration && i < suite.calibration->proposals.size(); ++i) {
    const Proposal& proposal = suite.calibration->proposals[i];
    tests.cases.push_back(
        {"tolerance of " + proposal.name(), passed, proposal.tolerance.describe()});
  }
  for (const ClaimResult& claim : suite.claims) {
    const bool was_run = claim.paper != ClaimVerdict::not_run;
    const std::string verdict(claim.verdict());
    // A CI system shows only the name of a case that passes, beside a tick.
    const bool passes_in_doubt =
        was_run && claim.failures.empty() && claim.paper != ClaimVerdict::holds;
    tests.cases.push_back(test_case(
        passes_in_doubt ? fmt::format("{}, as declared: {}", verdict, claim.id) : claim.id,
        claim.failures, was_run, verdict));
  }
  return tests;
}

}  // namespace

std::string junit_xml(const Comparison& comparison, const std::string& name) {
  TestSuite tests{name};
  if (!comparison.errors.empty())
    tests.cases.push_back({"could not check", error, join(comparison.errors, "\n")});
  const bool is_table = comparison.unit == "cell";
  tests.cases.push_back(test_case(is_table ? "rows and columns" : "steps, meshes and fields",
                                  texts_of(comparison.problems), true,
                                  join(texts_of(comparison.notes), "\n")));
  add_columns(comparison, is_table ? "column " : "field ", tests);
  return junit_xml({tests});
}

std::string junit_xml(const Results& results) {
  std::vector<TestSuite> suites;
  for (const SuiteResult& suite : results.suites) {
    if (results.counts_tests && suite.file && !suite.calibration) {
      if (suites.empty() || suites.back().name != suite.test.source)
        suites.push_back({suite.test.source});
      suites.back().cases.push_back(case_of(suite));
    } else if (TestSuite tests = test_suite(suite); !tests.cases.empty()) {
      suites.push_back(std::move(tests));
    }
  }
  if (!results.stored.empty()) suites.push_back({"stored solutions"});
  for (const StoredResult& stored : results.stored) {
    suites.back().cases.push_back(test_case(
        stored.file.filename().string(),
        stored.failure.empty() ? Strings{} : Strings{stored.failure}, !stored.was_read, ""));
  }
  return junit_xml(suites);
}

}  // namespace reprove::reports
