// How a check that counts tests is worded.
#pragma once

#include "reprove/harness/check/results/results.hpp"

namespace reprove::reports {

/// "39 passed, 40 failed, 2 skipped"
std::string test_counts(const Results& results);

/// "3 failures are new since the last check."; empty if none is.
std::string new_failures(const Results& results);

/// Those with that status, in order.
std::vector<const SuiteResult*> tests_with(const Results& results, Status status);

/// The failed ones and those that could not be checked, the new failures first.
std::vector<const SuiteResult*> failing_tests(const Results& results);

/// The worst difference of a test that fails, the reason for one that is skipped or expected to
/// fail, and else what was compared.
std::string gist(const SuiteResult& test);

/// The same with only the last line of a log.
std::string short_gist(const SuiteResult& test);

/// The reasons why tests were skipped, each with their ids.
std::map<std::string, Strings> reasons_to_skip(const Results& results);

/// "[ 12/355] FAILED  ccx/beam  0.4 s"
std::string progress_line(const SuiteResult& test, std::size_t number, std::size_t count);

}  // namespace reprove::reports
