#include "reprove/harness/calibrate/calibrate.hpp"

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/calibrate/grade.hpp"
#include "reprove/harness/calibrate/table_noise.hpp"
#include "reprove/harness/calibrate/whole_run.hpp"
#include "reprove/harness/check/check.hpp"
#include "reprove/harness/check/judge.hpp"

namespace reprove {
namespace {

using namespace calibration;
using Clock = std::chrono::steady_clock;
using enum Rerun::Kind;

/// The table in which a variant is furthest out.
struct Worst {
  std::size_t table = 0;
  Excess excess;
};

bool has_no_output(const Suite& test) {
  return !test.table && test.faults.empty() && test.errors.empty();
}

class Calibrator {
 public:
  Calibrator(const PlanMaker& plan, const CalibrationOptions& options)
      : options_(options), first_(plan("", {})) {
    // Unchanged runs come last, so that the files which they leave behind are the usual ones.
    for (const std::string& assignment : options.same) add_variant(same, assignment, plan);
    for (const std::string& assignment : options.differs) add_variant(differs, assignment, plan);
    for (const auto& [rerun, name] : rounding_reruns())
      add(rerun, [plan, mode = name, this] { return plan("", rounded_.at(mode)); });
    for (int i = 1; i <= options.repeats; ++i)
      add({repeat, fmt::format("unchanged run {}", i + 1)}, [=] { return plan("", {}); });
  }

  Results finish() && {
    const auto start = Clock::now();
    Results results{.settings = first_.settings,
                    .provenance = this_build(),
                    .sources = first_.sources,
                    .counts_tests = first_.counts_tests};
    run_first(results);
    for (std::size_t i = 0; i < reruns_.size(); ++i) run_again(i, results.jobs);
    for (TableNoise& noise : tables_) noise.measure();

    const double margin = separating_margin();
    for (const TableNoise& noise : tables_) results.suites.push_back(noise.result(margin));
    for (std::size_t i = 0; i < reruns_.size(); ++i) report_variant(i, margin, results);
    results.grades = grades();
    std::ranges::move(left_out_, std::back_inserter(results.suites));
    results.seconds = std::chrono::duration<double>(Clock::now() - start).count();
    return results;
  }

 private:
  void add(Rerun rerun, std::function<Plan()> plan) {
    reruns_.push_back(std::move(rerun));
    plans_.push_back(std::move(plan));
  }

  // Its plan is made at once, so that a mistake in it costs no run.
  void add_variant(Rerun::Kind kind, const std::string& assignment, const PlanMaker& plan) {
    const std::string name = (kind == same ? "--same " : "--differs ") + one_line(assignment, 200);
    try {
      if (assignment.find('=') == std::string::npos) throw Error("write NAME=VALUE");
      add({kind, name}, [made = plan(assignment, {})] { return made; });
    } catch (const Error& error) {
      std::string_view cause = error.what();
      take(cause, "--set: ");
      throw Error("{}: {}", name, cause);
    }
  }

  void announce(std::size_t number, const std::string& name) const {
    if (options_.running.progress != nullptr)
      fmt::print(options_.running.progress, "Run {} of {}: {}\n", number, reruns_.size() + 1, name);
  }

  void run_first(Results& results) {
    announce(1, "unchanged");
    const auto start = Clock::now();
    WholeRun run(first_, options_.running);
    record_work(run.runner(), start, results);
    for (const auto& [rerun, mode] : rounding_reruns())
      rounded_[mode] = run.rounded(mode, options_.library);
    std::string first_cause;
    for (const Suite* table : run.tables()) {
      try {
        tables_.emplace_back(run.of(table->id));
        allowances_.emplace_back(run.test(table->id).id, present_allowances(run.of(table->id)));
      } catch (const Error& error) {
        if (first_cause.empty()) first_cause = table->id + ": " + error.what();
        left_out_.push_back(not_calibrated(*table, error.what()));
        if (has_no_output(*table) && table->skipped.empty())
          without_outputs_.push_back({.test = run.test(table->id).id, .catches_nothing = true});
      }
    }
    if (tables_.empty() || (!first_.counts_tests && !left_out_.empty()))
      throw Error("{}", first_cause);
  }

  // In a tree, one test that cannot run does not hold up the others.
  static SuiteResult not_calibrated(const Suite& table, const std::string& cause) {
    SuiteResult result = unjudged(table);
    result.calibration.emplace();
    const bool has_nothing = has_no_output(table);
    if (has_nothing || !table.test.expected_failure.empty()) {
      result.skipped = has_nothing && table.skipped.empty() ? "it has no output" : cause;
    } else {
      result.errors.push_back(cause);
    }
    return result;
  }

  void run_again(std::size_t rerun, JobCounts& jobs) {
    announce(rerun + 2, reruns_[rerun].name);
    WholeRun run(plans_[rerun](), options_.running);
    jobs.computed += run.runner().counts().computed;
    jobs.failed += run.runner().counts().failed;
    for (TableNoise& table : tables_) {
      try {
        table.add(reruns_[rerun], [&] { return run.of(table.id()); });
      } catch (const Error& error) {
        throw Error("{}: {}", table.id(), error.what());
      }
    }
  }

  [[nodiscard]] std::vector<Grade> grades() const {
    std::vector<Grade> all = without_outputs_;
    for (std::size_t i = 0; i < tables_.size(); ++i) {
      if (tables_[i].is_measured())
        all.push_back(
            grade_of(allowances_[i].first, allowances_[i].second, tables_[i].proposals(1)));
    }
    return ranked(all);
  }

  [[nodiscard]] Worst worst_in(std::size_t rerun, double margin) const {
    Worst worst;
    for (std::size_t table = 0; table < tables_.size(); ++table) {
      if (Excess excess = tables_[table].excess(rerun, margin); excess.ratio > worst.excess.ratio)
        worst = {table, std::move(excess)};
    }
    return worst;
  }

  // If a bug would hide in the margin, the tolerance goes midway between it and the noise.
  [[nodiscard]] double separating_margin() const {
    double margin = options_.margin;
    for (std::size_t rerun = 0; rerun < reruns_.size(); ++rerun) {
      if (reruns_[rerun].kind != differs || worst_in(rerun, margin).excess.fails()) continue;
      if (const Excess gap = worst_in(rerun, 1).excess; gap.fails())
        margin = std::min(margin, std::floor(10 * std::sqrt(gap.ratio)) / 10);
    }
    return margin;
  }

  void report_variant(std::size_t rerun, double margin, Results& results) const {
    const auto& [kind, name] = reruns_[rerun];
    if (kind != same && kind != differs) return;
    if (!std::ranges::all_of(tables_, &TableNoise::is_measured)) {
      results.suites[0].notes.push_back(name + " is not judged while some noise is unknown.");
      return;
    }
    const Worst worst = worst_in(rerun, margin);
    SuiteResult& suite = results.suites[worst.table];
    Strings& variants = suite.calibration->variants;
    if (kind == same) {
      if (!worst.excess.fails()) variants.push_back(name + " passes.");
      return;
    }
    const Excess gap = tables_[worst.table].excess(rerun, 1);
    if (!worst.excess.fails()) {
      suite.other_failures.push_back(fmt::format(
          "No tolerance separates {} from the noise: {}", name,
          gap.ratio > 0 ? fmt::format("at most, {}, which is {:.2g} of it", gap.cause, gap.ratio)
                        : "every value is within it"));
    } else if (std::isinf(gap.ratio)) {
      variants.push_back(
          fmt::format("{} fails, as it must, and no noise comes near: {}", name, gap.cause));
    } else {
      variants.push_back(
          fmt::format("{} fails, as it must: {}. The gap to the noise is a factor of {:.2g}.", name,
                      worst.excess.describe(), gap.ratio));
    }
  }

  const CalibrationOptions& options_;
  Plan first_;
  std::vector<Rerun> reruns_;
  std::vector<std::function<Plan()>> plans_;
  std::vector<TableNoise> tables_;
  std::vector<std::pair<std::string, Traces>> allowances_;  ///< of each, with its test's id
  std::vector<SuiteResult> left_out_;
  std::vector<Grade> without_outputs_;
  std::map<std::string, Variation> rounded_;  ///< by mode
};

}  // namespace

Results calibrate(const PlanMaker& plan, const CalibrationOptions& options) {
  const PlanMaker without_ensembles = [&](const std::string& assignment,
                                          const Variation& variation) {
    Plan own = plan(assignment, variation);
    std::erase_if(own.suites,
                  [](const PlannedSuite& test) { return as_declared(test).is_ensemble; });
    if (own.suites.empty())
      throw Error("an ensemble is judged by its statistics, and needs no calibration");
    return own;
  };
  return Calibrator(without_ensembles, options).finish();
}

}  // namespace reprove
