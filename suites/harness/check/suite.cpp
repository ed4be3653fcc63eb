#include "reprove/harness/check/suite.hpp"

#include <algorithm>

#include "reprove/harness/base/error.hpp"

namespace reprove {

std::vector<Job> jobs_of(const Suite& suite) {
  std::vector<Job> jobs;
  const auto add = [&](const auto& recipe) {
    jobs.insert(jobs.end(), recipe.jobs.begin(), recipe.jobs.end());
  };
  for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i) {
    if (const auto& recipe = suite.table->cells[i].recipe) add(*recipe);
  }
  for (const Claim& claim : suite.claims) {
    if (claim.recipe) add(*claim.recipe);
  }
  for (const auto& figure : suite.figures) add(figure);
  return jobs;
}

Plan select_suites(const std::vector<Family>& families, const Strings& names,
                   const Settings& settings) {
  const auto is_named = [&](const std::string& id) { return std::ranges::count(names, id) > 0; };
  Plan plan{.settings = settings};
  Strings valid;
  for (const Family& family : families) {
    valid.push_back(family.source.id);
    const std::size_t selected_before = plan.suites.size();
    for (Suite& suite : family.suites(settings)) {
      valid.push_back(suite.id);
      if (names.empty() || is_named(family.source.id) || is_named(suite.id)) {
        plan.suites.push_back(std::move(suite));
      }
    }
    if (plan.suites.size() > selected_before) plan.sources.push_back(family.source);
  }
  for (const std::string& name : names) {
    if (std::ranges::count(valid, name) == 0) throw Error("{}", unknown_name("suite", name, valid));
  }
  return plan;
}

}  // namespace reprove
