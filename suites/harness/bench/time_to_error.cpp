#include "reprove/harness/bench/time_to_error.hpp"

#include <re2/re2.h>

#include <cmath>

#include "reprove/harness/check/error_probe.hpp"
#include "reprove/harness/run/runner.hpp"

namespace reprove::bench {
namespace {

bool has_a_run_for_each_grid(const Claim& claim) {
  std::set<std::string> runs;
  return claim.curve && std::ranges::all_of(claim.curve->errors, [&](const Recipe<double>& error) {
           return !error.jobs.empty() && runs.insert(error.jobs[0].key()).second;
         });
}

/// One study on one side.
class TimedStudy {
 public:
  TimedStudy(const ErrorCurve& curve, double target) : curve_(curve), target_(target) {}

  /// The first call runs every grid, to find the two that matter.
  double seconds() {
    if (errors_.empty()) find_grids();
    return seconds_to(target_, run(coarse_), run(coarse_ + 1));
  }

  [[nodiscard]] std::string place() const {
    return fmt::format("{} and {}", curve_.grids[coarse_], curve_.grids[coarse_ + 1]);
  }

  /// Against the other side's, on the finer of that side's two grids.
  [[nodiscard]] double ratio_of_errors(const TimedStudy& other) const {
    return errors_.at(other.coarse_ + 1) / other.errors_.at(other.coarse_ + 1);
  }

 private:
  void find_grids() {
    std::vector<double> errors;
    for (std::size_t grid = 0; grid < curve_.errors.size(); ++grid)
      errors.push_back(run(grid).error);
    coarse_ = grid_before(errors, target_);
    errors_ = errors;
  }

  [[nodiscard]] WorkPoint run(std::size_t grid) const {
    const Recipe<double>& error = curve_.errors[grid];
    Runner runner({.is_part = true, .one_at_a_time = true});
    runner.request(error.jobs);
    runner.run();
    WorkPoint point{std::abs(runner.evaluate(error))};
    for (const Job& job : distinct(error.jobs)) point.seconds += runner.outcome(job).seconds;
    return point;
  }

  const ErrorCurve& curve_;
  double target_;
  std::vector<double> errors_;
  std::size_t coarse_ = 0;
};

}  // namespace

std::size_t grid_before(const std::vector<double>& errors, double target) {
  if (!(errors.back() <= target))
    throw Error("does not reach {:g}: its finest grid gives {:.3g}", target, errors.back());
  for (std::size_t grid = errors.size() - 1; grid-- > 0;) {
    if (!(errors[grid] < target)) return grid;
  }
  throw Error("is below {:g} on every grid: its coarsest gives {:.3g}", target, errors[0]);
}

double seconds_to(double error, const WorkPoint& coarse, const WorkPoint& fine) {
  const double way = std::log(error / coarse.error) / std::log(fine.error / coarse.error);
  if (!(fine.error > 0 && fine.error < coarse.error && way > -1 && way < 2))
    throw Error("has errors of {:.3g} and {:.3g} around {:g}, from which no time can be read",
                coarse.error, fine.error, error);
  return coarse.seconds * std::pow(fine.seconds / coarse.seconds, way);
}

Outcome compare_times_to(double error, const std::array<Plan, 2>& plans, const std::string& filter,
                         const Sampling& sampling) {
  const RE2 pattern(filter, RE2::Quiet);
  if (!pattern.ok()) throw Error("--filter is no regular expression: {}", pattern.error());
  Names names;
  std::array<std::map<std::string, TimedStudy>, 2> studies;
  Strings without;
  for (const std::size_t side : {0, 1}) {
    for (const PlannedSuite& planned : plans.at(side).suites) {
      const Suite& suite = as_declared(planned);
      if (!suite.errors.empty()) throw Error("{}: {}", suite.id, suite.errors[0]);
      if (side == 1 && std::ranges::none_of(suite.claims, has_a_run_for_each_grid))
        without.push_back(suite.id);
      for (const Claim& claim : suite.claims) {
        if (!has_a_run_for_each_grid(claim)) continue;
        const std::string name = suite.id + ": " + claim.curve->name;
        if (!RE2::PartialMatch(name, pattern)) continue;
        names.at(side).push_back(name);
        studies.at(side).try_emplace(name, *claim.curve, error);
      }
    }
  }
  if (names[1].empty())
    throw Error("no errors{} can be timed: a table needs 'order', and a run for each of its 'rows'",
                filter.empty() ? "" : " of that name");

  Outcome outcome = sample_in_pairs(
      names,
      [&](int side, const std::string& name) {
        return Timing{name, {studies.at(side).at(name).seconds()}};
      },
      sampling);
  for (Change& change : outcome.changes) {
    if (change.samples == 0) continue;
    const TimedStudy& before = studies[0].at(change.name);
    const TimedStudy& after = studies[1].at(change.name);
    const std::string note =
        fmt::format("between {}{}; on one grid the error changes by {:+.1f}%", before.place(),
                    before.place() == after.place() ? "" : ", and now " + after.place(),
                    100 * (after.ratio_of_errors(before) - 1));
    change.note += (change.note.empty() ? "" : "; ") + note;
  }
  outcome.notes.push_back(fmt::format("Each time is that to reach an error of {:g}.", error));
  if (!without.empty())
    outcome.notes.push_back(
        fmt::format("Not timed, for want of 'order' or of a run for each grid: {}.",
                    one_line(join(without), 300)));
  return outcome;
}

}  // namespace reprove::bench
