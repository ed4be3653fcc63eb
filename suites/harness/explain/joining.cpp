#include "reprove/harness/explain/joining.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "reprove/harness/check/check.hpp"
#include "reprove/harness/explain/causes.hpp"

namespace reprove {
namespace {

// The runner forgets the jobs that it had to stop.
void leave_out_unfinished(Suite& suite, const Runner& runner) {
  const auto is_unfinished = [&](const auto& recipe) {
    return !std::ranges::all_of(recipe.jobs,
                                [&](const Job& job) { return runner.is_requested(job); });
  };
  for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i) {
    auto& recipe = suite.table->cells[i].recipe;
    if (recipe && is_unfinished(*recipe)) recipe.reset();
  }
  for (Claim& claim : suite.claims) {
    if (claim.trial && is_unfinished(claim.trial->measures)) claim.trial.reset();
  }
  std::erase_if(suite.figures, is_unfinished);
  std::erase_if(suite.appendices, is_unfinished);
}

using ById = std::map<std::string, const SuiteResult*>;

// The search has the last word on whether a test's diagnosis is to the point.
void add_search(const ById& searched, SuiteResult& test) {
  const auto add_to = [&](SuiteResult& part) {
    const auto found = searched.find(part.id);
    if (found == searched.end()) return;
    if (found->second->explanation) part.search = std::make_shared<SuiteResult>(*found->second);
    if (found->second->diagnosis) test.diagnosis = found->second->diagnosis;
  };
  test.diagnosis.reset();
  add_to(test);
  std::ranges::for_each(test.parts, add_to);
}

}  // namespace

Results check_searched_tables(Plan plan, Runner& runner, Runner::Deadline deadline) {
  std::erase_if(plan.suites, [](const PlannedSuite& suite) {
    return !has_published_table(suite) || !is_only_for_a_paper(suite);
  });
  runner.request(jobs_of(plan));
  runner.run(deadline);
  for (PlannedSuite& planned : plan.suites) {
    if (auto* suite = std::get_if<Suite>(&planned)) leave_out_unfinished(*suite, runner);
  }
  return check(plan, runner);
}

Results with_checks(Results search, const Plan& plan, Results tables, const Results& causes) {
  ById searched;
  for (const SuiteResult& suite : search.suites) searched[suite.id] = &suite;
  ById checked;
  const std::vector<SuiteResult> own = std::exchange(tables.suites, {});
  for (const auto* suites : {&own, &causes.suites}) {
    for (const SuiteResult& suite : *suites) checked[suite.id] = &suite;
  }
  for (const PlannedSuite& planned : plan.suites) {
    if (const auto found = checked.find(as_declared(planned).id); found != checked.end())
      add_search(searched, tables.suites.emplace_back(*found->second));
  }
  tables.provenance = search.provenance;
  tables.seconds += search.seconds + causes.seconds;
  search.checked = std::make_shared<const Results>(std::move(tables));
  return search;
}

}  // namespace reprove
