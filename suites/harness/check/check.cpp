#include "reprove/harness/check/check.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <mutex>
#include <unordered_map>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/check/departure_figure.hpp"
#include "reprove/harness/check/judge.hpp"
#include "reprove/harness/check/shared_names.hpp"
#include "reprove/harness/check/test_verdict.hpp"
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

class Checker {
 public:
  Checker(const Plan& plan, Runner& runner, const Checking& checking)
      : plan_(plan),
        runner_(runner),
        checking_(checking),
        tests_(plan.suites.size()),
        results_(plan.suites.size()) {
    for (std::size_t i = 0; i < tests_.size(); ++i) request(i);
    for (const std::string& key : runner.unfinished_keys()) {
      for (const std::size_t test : uses_[key].tests) ++tests_[test].waits_for;
    }
  }

  std::vector<SuiteResult> finish() && {
    std::vector<std::size_t> ready;
    for (std::size_t i = 0; i < tests_.size(); ++i) {
      if (tests_[i].waits_for == 0 && declared(i).file) ready.push_back(i);
    }
    runner_.run(Runner::Deadline::max(), std::bind_front(&Checker::judge_those_that_end, this));
    in_parallel(ready.size(), runner_.threads(),
                [&](std::size_t i) { runner_.say(judge(ready[i])); });
    // The built-in suites share recipes, which only one thread may evaluate.
    for (std::size_t i = 0; i < tests_.size(); ++i) {
      if (!declared(i).file) runner_.say(judge(i));
    }
    require_shared_names_in_use(plan_, results_);
    for (std::size_t i = 0; i < tests_.size(); ++i) {
      guard_golden_files(declared(i), results_[i]);  // against the runs that came later
      const LastRun* last = last_run(i);
      results_[i].is_new_failure = !results_[i].passed() &&
                                   checking_.last.contains(declared(i).test.real_file) &&
                                   (last == nullptr || !last->has_failed);
    }
    limit_failure_figures(results_);
    return std::move(results_);
  }

 private:
  struct Test {
    Strings keys;  ///< of its jobs
    std::size_t waits_for = 0;
  };

  struct Use {
    std::vector<std::size_t> tests;
    std::size_t judged = 0;
  };

  [[nodiscard]] const Suite& declared(std::size_t test) const {
    return as_declared(plan_.suites[test]);
  }

  [[nodiscard]] const LastRun* last_run(std::size_t test) const {
    const TestTerms& terms = declared(test).test;
    return last_run_of(terms.real_file, terms.name, checking_.last);
  }

  // A table whose published file is unreadable need not be computed.
  void request(std::size_t test) {
    if (!Judge(declared(test)).can_judge()) return;
    const std::vector<Job> jobs = jobs_of(plan_.suites[test]);
    runner_.request(jobs);
    const LastRun* last = last_run(test);
    const double cost = total_cost(jobs);
    for (const Job& job : jobs) {
      const std::string key = job.key();
      if (last != nullptr && last->seconds > 0)
        runner_.expect_seconds(key, last->seconds * job.cost / cost);
      std::vector<std::size_t>& tests = uses_[key].tests;
      if (!tests.empty() && tests.back() == test) continue;
      tests.push_back(test);
      tests_[test].keys.push_back(key);
    }
  }

  Strings judge_those_that_end(const Job& job) {
    std::vector<std::size_t> ended;
    {
      const std::lock_guard lock(mutex_);
      for (const std::size_t test : uses_[job.key()].tests) {
        if (--tests_[test].waits_for == 0 && declared(test).file) ended.push_back(test);
      }
    }
    Strings lines;
    for (const std::size_t test : ended) std::ranges::move(judge(test), std::back_inserter(lines));
    return lines;
  }

  Strings judge(std::size_t test) {
    SuiteResult& result = results_[test] = judge_test(plan_.suites[test], runner_);
    const std::lock_guard lock(mutex_);
    for (const std::string& key : tests_[test].keys) {
      result.seconds += runner_.seconds_taken(key);
      Use& use = uses_[key];
      if (++use.judged == use.tests.size() && checking_.releases_outputs && declared(test).file)
        runner_.release(key);
    }
    ++judged_;
    return checking_.announce ? Strings{checking_.announce(result, judged_)} : Strings{};
  }

  const Plan& plan_;
  Runner& runner_;
  const Checking& checking_;
  std::vector<Test> tests_;
  std::vector<SuiteResult> results_;
  std::unordered_map<std::string, Use> uses_;  ///< by the job's key
  std::size_t judged_ = 0;
  std::mutex mutex_;
};

}  // namespace

void record_work(const Runner& runner, std::chrono::steady_clock::time_point start,
                 Results& results) {
  results.jobs = runner.counts();
  results.threads = runner.threads();
  results.warnings = runner.warnings();
  results.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Results check(const Plan& plan, Runner& runner, const Checking& checking) {
  Results results{.settings = plan.settings,
                  .provenance = this_build(),
                  .sources = plan.sources,
                  .suites = Checker(plan, runner, checking).finish(),
                  .counts_tests = plan.counts_tests};
  for (const Job& job : runner.jobs_with_stored_solutions()) {
    results.stored.push_back(check_stored_solution(job, runner));
  }
  record_work(runner, checking.start, results);
  return results;
}

}  // namespace reprove
