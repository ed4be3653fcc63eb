#include "reprove/harness/check/test_verdict.hpp"

#include "reprove/harness/check/agreement.hpp"
#include "reprove/harness/check/judge.hpp"

namespace reprove {
namespace {

SuiteResult judge_one(const Suite& suite, const Runner& runner) {
  if (suite.table || suite.ensemble || !suite.file) return Judge(suite).judge(runner);
  SuiteResult result = unjudged(suite);
  result.errors = suite.errors;
  result.other_failures = suite.faults;
  result.skipped = suite.skipped;
  return result;
}

bool has_evidence(const SuiteResult& result) {
  const Tally tally = result.tally();
  const auto compares_numbers = [](const SuiteResult* part) {
    return std::ranges::any_of(
        part->outputs, [](const GoldenVerdict& verdict) { return verdict.comparison.numbers > 0; });
  };
  return tally.claims.all + tally.published + tally.baseline_same > 0 ||
         std::ranges::any_of(result.with_parts(), compares_numbers);
}

// A baseline that is missing is not the failure that anyone expects.
void hold_to_expectation(SuiteResult& result) {
  if (result.test.expected_failure.empty() || !result.errors.empty() || !result.skipped.empty())
    return;
  if (result.failures().empty()) {
    result.other_failures.push_back(fmt::format(
        "it passes, though it is expected to fail ({}); take it out of `expect_failure`",
        one_line(result.test.expected_failure, 200)));
  } else {
    result.fails_as_expected =
        std::ranges::none_of(result.with_parts(), &SuiteResult::lacks_baseline);
  }
}

}  // namespace

void guard_golden_files(const Suite& declared, SuiteResult& result) {
  for (const std::string& failure : declared.rewritten_golden_files()) {
    if (std::ranges::count(result.other_failures, failure) == 0)
      result.other_failures.insert(result.other_failures.begin(), failure);
    result.fails_as_expected = false;
    result.skipped.clear();
  }
}

SuiteResult judge_test(const PlannedSuite& planned, const Runner& runner) {
  Suite ready;
  const Suite& suite = with_runs(planned, runner, ready);
  SuiteResult result = judge_one(suite, runner);
  for (const Suite& part : suite.parts) result.parts.push_back(judge_one(part, runner));

  std::string skipped;
  const bool has_run =
      suite.table || !suite.parts.empty() || (result.passed() && result.skipped.empty());
  for (std::size_t i = 0; has_run && suite.agreements && i < suite.agreements->size(); ++i)
    skipped = std::max(skipped, judge_agreement(suite, (*suite.agreements)[i], runner, result));
  for (const SuiteResult& part : result.parts) {
    for (const std::string& error : part.errors) result.errors.push_back(part.title + ": " + error);
  }
  if (suite.needs_evidence && result.status() == Status::passed && !has_evidence(result)) {
    result.skipped = skipped;
    if (skipped.empty())
      result.other_failures.emplace_back(
          "no number was compared; to pass on how the run ends, give `exit_status` or `log_has`");
  }
  const std::vector<Job> jobs = jobs_of(planned);
  for (const std::string& cause : runner.refusals(jobs)) result.errors.push_back(cause);
  if (suite.file && !jobs.empty()) result.first_run = jobs[0].name;
  hold_to_expectation(result);
  guard_golden_files(as_declared(planned), result);
  if (suite.file && (!result.passed() || result.fails_as_expected)) result.runs = runs_of(jobs);
  return result;
}

}  // namespace reprove
