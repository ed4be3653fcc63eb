#include "reprove/harness/check/suite.hpp"

#include <algorithm>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/stamps.hpp"

namespace reprove {

Strings Suite::rewritten_golden_files() const {
  Strings failures;
  for (const auto& [path, stamp] : golden_stamps) {
    if (stamp_of(path) != stamp)
      failures.push_back(
          fmt::format("the golden file {} was written while the check ran; a run must not touch "
                      "what it is judged by",
                      path.string()));
  }
  return failures;
}

const Suite& as_declared(const PlannedSuite& suite) {
  const auto* pending = std::get_if<PendingSuite>(&suite);
  return pending != nullptr ? pending->heading : std::get<Suite>(suite);
}

bool has_published_table(const PlannedSuite& planned) {
  const Suite& declared = as_declared(planned);
  return declared.has_published || (declared.table && declared.table->published);
}

namespace {

// Only if all its runs are, since the others may have something to say.
std::string why_skipped(const PlannedSuite& planned, const Runner& runner) {
  std::string reason;
  for (const Job& job : as_declared(planned).file ? main_jobs_of(planned) : std::vector<Job>{}) {
    if (!runner.is_requested(job) || runner.outcome(job).cause != Cause::skipped) return "";
    reason = runner.outcome(job).failure;
  }
  return reason;
}

}  // namespace

const Suite& with_runs(const PlannedSuite& planned, const Runner& runner, Suite& room) {
  const auto* pending = std::get_if<PendingSuite>(&planned);
  const std::string skipped = why_skipped(planned, runner);
  if (pending == nullptr && skipped.empty()) return as_declared(planned);
  room = as_declared(planned);
  room.table.reset();
  room.skipped = skipped;
  try {
    if (skipped.empty()) room = runner.evaluate(pending->whole);
    room.agreements = as_declared(planned).agreements;
  } catch (const SuiteMistake& mistake) {
    room.errors.emplace_back(mistake.what());
  } catch (const PastLimit& refusal) {
    room.errors.emplace_back(refusal.what());
  } catch (const Error& error) {
    room.faults.emplace_back(error.what());
  }
  return room;
}

std::vector<Job> jobs_of(const PlannedSuite& planned) {
  std::vector<Job> jobs = main_jobs_of(planned);
  const auto& agreements = as_declared(planned).agreements;
  for (std::size_t i = 0; agreements && i < agreements->size(); ++i)
    std::ranges::move(main_jobs_of((*agreements)[i].run), std::back_inserter(jobs));
  return jobs;
}

std::vector<Job> main_jobs_of(const PlannedSuite& planned) {
  if (const auto* pending = std::get_if<PendingSuite>(&planned)) return pending->whole.jobs;
  const Suite& suite = as_declared(planned);
  std::vector<Job> jobs;
  const auto add = [&](const auto& recipe) {
    jobs.insert(jobs.end(), recipe.jobs.begin(), recipe.jobs.end());
  };
  for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i) {
    if (const auto& recipe = suite.table->cells[i].recipe) add(*recipe);
  }
  for (const Claim& claim : suite.claims) {
    if (claim.trial) add(claim.trial->measures);
  }
  for (const auto& figure : suite.figures) add(figure);
  return jobs;
}

std::vector<Job> jobs_of(const Plan& plan) {
  std::vector<Job> jobs;
  for (const PlannedSuite& suite : plan.suites) {
    const std::vector<Job> more = jobs_of(suite);
    jobs.insert(jobs.end(), more.begin(), more.end());
  }
  return jobs;
}

Recipe<Plot> panel(const Plot& frame, const std::vector<Recipe<Series>>& series) {
  return then(gather(series), [frame](std::vector<Series> lines) {
    return Plot{frame.title, frame.x, frame.y, std::move(lines)};
  });
}

Recipe<Figure> numbered_figure(const std::string& number, const std::string& caption,
                               const std::vector<Recipe<Plot>>& panels) {
  return then(gather(panels), [=](std::vector<Plot> plots) {
    return Figure{"figure-" + number, "Figure " + number, caption, std::move(plots)};
  });
}

void add_suites(const std::vector<Family>& families, const Strings& names, Plan& plan) {
  const auto is_named = [&](const std::string& id) { return std::ranges::count(names, id) > 0; };
  Strings valid;
  for (const Family& family : families) {
    valid.push_back(family.source.id);
    const std::size_t selected_before = plan.suites.size();
    for (Suite& suite : family.suites(plan.settings)) {
      valid.push_back(suite.id);
      if (is_named(family.source.id) || is_named(suite.id)) {
        plan.suites.emplace_back(std::move(suite));
      }
    }
    if (plan.suites.size() > selected_before) plan.sources.push_back(family.source);
  }
  for (const std::string& name : names) {
    if (std::ranges::count(valid, name) == 0) throw Error("{}", unknown_name("suite", name, valid));
  }
}

Plan whole_plan(const std::vector<Family>& families, const Settings& settings) {
  Strings names;
  for (const Family& family : families) names.push_back(family.source.id);
  Plan plan{.settings = settings};
  add_suites(families, names, plan);
  return plan;
}

}  // namespace reprove
