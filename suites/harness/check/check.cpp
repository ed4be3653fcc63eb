#include "reprove/harness/check/check.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/check/judge.hpp"
#include "reprove/harness/run/stored.hpp"

namespace reprove {
namespace {

StoredResult check_stored_solution(const Job& job, const Runner& runner) {
  const StoredSolution& stored = *job.stored;
  StoredResult result{.file = stored.file,
                      .job = job.name,
                      .was_read = stored.read_instead,
                      .tolerance = stored.tolerance};
  try {
    const std::vector<double>& values = runner.outputs({job})[0]->array(stored.array);
    if (stored.read_instead) return result;
    result.verdict = BaselineVerdict::missing;
    const std::vector<double> in_file = read_stored_solution(job);
    result.verdict = BaselineVerdict::changed;
    if (in_file.size() != values.size()) {
      throw Error("{} has {} values, and its job gives {}", stored.file.string(), in_file.size(),
                  values.size());
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
      result.largest_difference =
          std::max(result.largest_difference, std::abs(values[i] - in_file[i]));
    }
    if (result.largest_difference > stored.tolerance) {
      throw Error("{} differs from its recomputation by up to {:.2g}; the tolerance is {}",
                  stored.file.string(), result.largest_difference, stored.tolerance);
    }
    result.verdict = BaselineVerdict::same;
  } catch (const Error& error) {
    result.failure = error.what();
  }
  return result;
}

SuiteResult not_completed(const PlannedSuite& suite, const Runner& runner) {
  SuiteResult result = unjudged(as_declared(suite));
  try {
    completed(suite, runner);
  } catch (const SuiteMistake& mistake) {
    result.errors.emplace_back(mistake.what());
  } catch (const PastLimit& refusal) {
    result.errors.emplace_back(refusal.what());
  } catch (const Error& error) {
    result.other_failures.emplace_back(error.what());
  }
  return result;
}

}  // namespace

void record_work(const Runner& runner, std::chrono::steady_clock::time_point start,
                 Results& results) {
  results.jobs = runner.counts();
  results.threads = runner.threads();
  results.warnings = runner.warnings();
  results.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Results check(const Plan& plan, Runner& runner, std::chrono::steady_clock::time_point start) {
  std::vector<std::optional<Judge>> judges(plan.suites.size());
  for (std::size_t i = 0; i < judges.size(); ++i) {
    const auto* suite = std::get_if<Suite>(&plan.suites[i]);
    if (suite != nullptr && judges[i].emplace(*suite).can_judge())
      runner.request(jobs_of(plan.suites[i]));
  }
  runner.run();

  Results results{.settings = plan.settings, .provenance = this_build(), .sources = plan.sources};
  for (std::size_t i = 0; i < judges.size(); ++i) {
    SuiteResult& result = results.suites.emplace_back(
        judges[i] ? judges[i]->judge(runner) : not_completed(plan.suites[i], runner));
    for (const std::string& cause : runner.refusals(jobs_of(plan.suites[i])))
      result.errors.push_back(cause);
  }
  for (const Job& job : runner.jobs_with_stored_solutions()) {
    results.stored.push_back(check_stored_solution(job, runner));
  }
  record_work(runner, start, results);
  return results;
}

}  // namespace reprove
