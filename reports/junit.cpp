// A test case for each cell, claim and stored solution.
#include <fmt/format.h>

#include "reprove/reports/formats.hpp"
#include "reprove/reports/junit_writer.hpp"

namespace reprove::reports {
namespace {

using enum TestCase::Outcome;

TestCase test_case(std::string name, const Strings& failures, bool was_run, std::string remark) {
  if (!failures.empty()) return {std::move(name), failure, join(failures, "\n")};
  if (!was_run) return {std::move(name), skipped, "not run"};
  return {std::move(name), passed, std::move(remark)};
}

TestSuite test_suite(const SuiteResult& suite) {
  TestSuite tests{suite.id};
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
  for (const ClaimResult& claim : suite.claims) {
    tests.cases.push_back(test_case(claim.id, claim.failures, claim.paper != ClaimVerdict::not_run,
                                    std::string(claim.verdict())));
  }
  return tests;
}

}  // namespace

std::string junit_xml(const Comparison& comparison, const std::string& name) {
  TestSuite tests{
      name,
      {test_case("rows and columns", comparison.problems, true, join(comparison.notes, "\n"))}};
  for (const ColumnComparison& column : comparison.columns) {
    Strings failures;
    if (column.worst)
      failures.push_back(fmt::format("{} of {} fail; the worst: {}", column.failed,
                                     counted(column.compared, "cell"), column.worst->describe()));
    tests.cases.push_back(test_case("column " + column.name, failures, column.compared > 0,
                                    counted(column.compared, "cell") + " compared"));
  }
  return junit_xml({tests});
}

std::string junit_xml(const Results& results) {
  std::vector<TestSuite> suites;
  for (const SuiteResult& suite : results.suites) {
    if (TestSuite tests = test_suite(suite); !tests.cases.empty())
      suites.push_back(std::move(tests));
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
