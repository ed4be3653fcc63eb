#include "reprove/harness/calibrate/whole_run.hpp"

#include "reprove/harness/base/rounding_log.hpp"

namespace reprove::calibration {
namespace {

RunOptions uncached(RunOptions options) {
  options.cache.reset();
  return options;
}

}  // namespace

WholeRun::WholeRun(const Plan& plan, RunOptions options)
    : runner_(uncached(std::move(options))), tests_(plan.suites.size()) {
  runner_.request(jobs_of(plan));
  runner_.run();
  for (std::size_t i = 0; i < tests_.size(); ++i) {
    const PlannedSuite& planned = plan.suites[i];
    Test& test = tests_[i];
    test.suite = Suite(with_runs(planned, runner_, test.suite));
    if (std::holds_alternative<PendingSuite>(planned)) test.waited_for = jobs_of(planned);
    for (const Job& job : jobs_of(planned))
      test.longest_run = std::max(test.longest_run, runner_.seconds_taken(job.key()));
    by_id_[test.suite.id] = {&test, &test.suite};
    for (const Suite& part : test.suite.parts) by_id_[part.id] = {&test, &part};
  }
}

std::vector<const Suite*> WholeRun::tables() const {
  std::vector<const Suite*> all;
  for (const Test& test : tests_) {
    for (const Suite& part : test.suite.judged_parts()) all.push_back(&part);
  }
  return all;
}

SuiteRun WholeRun::of(const std::string& id) const {
  auto found = by_id_.find(id);
  if (found == by_id_.end()) found = by_id_.find(id.substr(0, id.rfind(": ")));
  if (found == by_id_.end()) throw Error("there is no such test");
  const auto [test, suite] = found->second;
  for (const Strings& causes : {suite->errors, suite->faults}) {
    if (!causes.empty()) throw Error("{}", causes[0]);
  }
  if (!suite->table)
    throw Error("{}", suite->skipped.empty() ? "it gave no such output" : suite->skipped);
  return {*suite, runner_, test->waited_for};
}

Variation WholeRun::rounded(const std::string& mode, const Path& library) const {
  Variation variation;
  double longest = 0;  // for a test that is run only for its files
  for (const Test& test : tests_)
    longest = std::max(
        longest, variation.time_limits[test.suite.id] = std::ceil(10 + 20 * test.longest_run));
  variation.rounding = {mode, library, longest};
  return variation;
}

std::vector<std::pair<Rerun, std::string>> rounding_reruns() {
  std::vector<std::pair<Rerun, std::string>> all;
  for (const std::string mode :
       {rounding_log::upward, rounding_log::downward, rounding_log::toward_zero})
    all.emplace_back(Rerun{Rerun::Kind::rounding, "rounding " + mode}, mode);
  return all;
}

}  // namespace reprove::calibration
