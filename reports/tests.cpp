#include "reprove/reports/tests.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports {

std::string test_counts(const Results& results) {
  Strings parts{fmt::format("{} passed", results.count(Status::passed)),
                fmt::format("{} failed", results.count(Status::failed))};
  if (const std::size_t count = results.count(Status::skipped))
    parts.push_back(fmt::format("{} skipped", count));
  if (const std::size_t count = results.count(Status::expected_failure))
    parts.push_back(counted(count, "expected failure"));
  if (const std::size_t count = results.count(Status::error))
    parts.push_back(counted(count, "error"));
  return join(parts);
}

std::string new_failures(const Results& results) {
  const auto count = std::ranges::count(results.suites, true, &SuiteResult::is_new_failure);
  if (count == 0) return "";
  return fmt::format("{} {} new since the last check.", counted(count, "failure"),
                     count == 1 ? "is" : "are");
}

std::vector<const SuiteResult*> tests_with(const Results& results, Status status) {
  std::vector<const SuiteResult*> tests;
  for (const SuiteResult& test : results.suites) {
    if (test.status() == status) tests.push_back(&test);
  }
  return tests;
}

std::vector<const SuiteResult*> failing_tests(const Results& results) {
  std::vector<const SuiteResult*> tests = tests_with(results, Status::error);
  std::ranges::copy(tests_with(results, Status::failed), std::back_inserter(tests));
  std::ranges::stable_partition(tests, &SuiteResult::is_new_failure);
  return tests;
}

std::string gist(const SuiteResult& test) {
  if (!test.passed()) return test.worst();
  if (test.status() == Status::skipped) return test.skipped;
  if (test.status() == Status::expected_failure) return test.test.expected_failure;
  return test.tally().is_empty() ? "the run ended as it must" : verdict(test);
}

std::string short_gist(const SuiteResult& test) {
  std::string whole = gist(test);
  const std::size_t first = whole.find('\n');
  return first == npos ? whole : whole.erase(first, whole.rfind('\n') - first);
}

std::map<std::string, Strings> reasons_to_skip(const Results& results) {
  std::map<std::string, Strings> reasons;
  for (const SuiteResult* test : tests_with(results, Status::skipped))
    reasons[test->skipped].push_back(test->id);
  return reasons;
}

std::string progress_line(const SuiteResult& test, std::size_t number, std::size_t count) {
  return fmt::format("[{:>{}}/{}] {:<7} {}{}", number, std::to_string(count).size(), count,
                     status(test), one_line(test.id, 200),
                     test.seconds > 0 ? "  " + duration(test.seconds) : "");
}

}  // namespace reprove::reports
