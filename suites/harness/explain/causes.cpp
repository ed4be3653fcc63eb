#include "reprove/harness/explain/causes.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/calibrate/whole_run.hpp"
#include "reprove/harness/check/check.hpp"
#include "reprove/harness/check/makings.hpp"
#include "reprove/harness/explain/departure.hpp"
#include "reprove/harness/explain/terms/wrong_term.hpp"

namespace reprove {
namespace {

using calibration::Rerun, calibration::TableNoise, calibration::WholeRun;

// What round-off in the comparison with the baseline would not account for; empty for nothing.
std::string other_failure(const SuiteResult& test) {
  if (!test.errors.empty()) return test.errors[0];
  for (const SuiteResult* part : test.with_parts()) {
    if (!part->other_failures.empty()) return part->other_failures[0];
    for (const ClaimResult& claim : part->claims) {
      if (!claim.failures.empty()) return claim.id + ": " + claim.failures[0];
    }
    for (const GoldenVerdict& verdict : part->outputs) {
      if (!verdict.variant.empty() && !verdict.comparison.finds_nothing())
        return verdict.variant + " does not agree with the main run";
    }
    for (std::size_t i = 0; part->table && i < part->table->cells.size(); ++i) {
      const CellResult& cell = part->table->cells[i];
      if (!cell.error.empty() && !cell.failures.empty()) return cell.error;
    }
  }
  return "";
}

std::string without_log(const std::string& failure) {
  return failure.substr(0, failure.find("; its log ends"));
}

// The suite's first options are then not the ones to keep, so its baseline is beside the point.
bool fits_other_conventions(const SuiteResult& searched) {
  const auto has_gained = [](const ColumnExplanation& column) {
    return column.at_best > column.at_start;
  };
  return searched.passed() && searched.explanation &&
         std::ranges::any_of(searched.explanation->columns, has_gained);
}

class CauseFinder {
 public:
  CauseFinder(const PlanMaker& plan, const CauseOptions& options)
      : make_plan_(plan), options_(options), plan_(plan("", {})) {
    std::erase_if(plan_.suites, is_only_for_a_paper);
  }

  Results finish() && {
    const auto start = std::chrono::steady_clock::now();
    WholeRun first(plan_, options_.running);
    Results results = check(plan_, first.runner(), {.start = start});
    for (const SuiteResult& test : results.suites) {
      for (const SuiteResult* part : test.status() == Status::failed
                                         ? test.with_parts()
                                         : std::vector<const SuiteResult*>{}) {
        if (part->has_left_baseline()) take_up(test.id, part->id, first);
      }
    }
    if (!noises_.empty()) {
      for (const auto& [rerun, mode] : calibration::rounding_reruns())
        run_again(rerun, first.rounded(mode, options_.library), results.jobs);
      run_again({Rerun::Kind::repeat, "an unchanged run"}, {}, results.jobs);
    }
    Makings makings(results);
    const std::size_t checked = first.runner().counts().computed;
    for (std::size_t i = 0; i < results.suites.size(); ++i) {
      SuiteResult& test = results.suites[i];
      if (!test.passed()) test.diagnosis = diagnose(test, plan_.suites[i], first, makings);
    }
    results.jobs.computed += first.runner().counts().computed - checked;
    results.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return results;
  }

 private:
  void take_up(const std::string& test, const std::string& part, const WholeRun& first) {
    try {
      noises_.emplace(part, TableNoise(first.of(part)));
      to_rerun_.insert(test);
    } catch (const Error& error) {
      unmeasured_[part] = error.what();
    }
  }

  void run_again(const Rerun& rerun, Variation variation, JobCounts& jobs) {
    if (options_.running.progress != nullptr)
      fmt::print(options_.running.progress, "{} again, with {}\n",
                 counted(to_rerun_.size(), "test"), rerun.name);
    variation.has_variants = false;
    Plan plan = make_plan_("", variation);
    std::erase_if(plan.suites, [&](const PlannedSuite& test) {
      return !to_rerun_.contains(as_declared(test).id);
    });
    WholeRun run(plan, options_.running);
    jobs.computed += run.runner().counts().computed;
    for (auto& [id, noise] : noises_) noise.add(rerun, [&, &part = id] { return run.of(part); });
  }

  Diagnosis diagnose_output(const std::string& id) try {
    if (unmeasured_.contains(id)) throw Error("{}", unmeasured_[id]);
    TableNoise& noise = noises_.at(id);
    noise.add_baseline();
    noise.measure();
    return diagnosis_from(noise);
  } catch (const Error& error) {
    return {.reason = fmt::format("its noise cannot be measured: {}", error.what())};
  }

  Diagnosis diagnose(const SuiteResult& test, const PlannedSuite& planned, WholeRun& first,
                     Makings& makings) {
    std::optional<Diagnosis> gravest;
    Strings recorded;
    for (const SuiteResult* part : test.with_parts()) {
      if (!noises_.contains(part->id) && !unmeasured_.contains(part->id)) continue;
      Diagnosis one = diagnose_output(part->id);
      if (gravest &&
          std::tie(gravest->kind, gravest->times_noise) >= std::tie(one.kind, one.times_noise))
        continue;
      if (part != &test && !one.start.empty() && !one.start.starts_with(part->title))
        one.start = part->title + ", " + one.start;
      const Suite& suite = first.of(part->id).suite;
      recorded = recorded_makings(suite.baseline.value());
      if (!recorded.empty())
        one.circumstances = changed_makings(recorded, makings.of(suite, planned));
      gravest = std::move(one);
    }
    if (test.ensemble && std::ranges::any_of(test.ensemble->statistics, &StatisticResult::fails)) {
      const Suite& suite = first.test(test.id);
      recorded = recorded_makings(suite.baseline.value());
      gravest = {.kind = Diagnosis::Kind::change,
                 .reason = "its ensemble differs from the baseline's: " + test.worst(),
                 .circumstances = changed_makings(recorded, makings.of(suite, planned))};
    }
    if (auto term =
            terms::find_wrong_term(first.test(test.id), test, first.runner(),
                                   options_.budget.value_or(std::ceil(60 + 100 * test.seconds)));
        term && (!gravest || gravest->kind <= term->kind)) {
      if (gravest) term->circumstances = gravest->circumstances;
      return *term;
    }
    Diagnosis found = gravest.value_or(
        Diagnosis{.reason = "it fails for another reason: " + without_log(test.worst())});
    if (const std::string other = other_failure(test);
        !other.empty() && found.kind == Diagnosis::Kind::round_off) {
      found.kind = Diagnosis::Kind::unknown;
      found.reason =
          "its difference from the baseline is round-off, but it also fails otherwise: " +
          without_log(other);
    }
    found.next_step = next_step(test, found, commit_in_makings(recorded));
    return found;
  }

  [[nodiscard]] std::string next_step(const SuiteResult& test, const Diagnosis& found,
                                      const std::string& commit) const {
    const auto typed = [&](Strings words, const Strings& more = {}) {
      words.insert(words.begin(), "reprove");
      words.insert(words.end(), {test.file.value().string(), "--table", test.test.name});
      for (const Strings* options : {&options_.settings, &more})
        words.insert(words.end(), options->begin(), options->end());
      return "`" + replace_all(shell_words(words), "'NAME=VALUE'", "NAME=VALUE") + "`";
    };
    if (found.kind == Diagnosis::Kind::round_off)
      return typed({"calibrate"}, {"--write"}) +
             " fits its tolerances to the noise, if this build has given up no precision";
    if (found.kind == Diagnosis::Kind::change) {
      const std::string present = commit_in_makings(test.origin);
      const bool has_moved_on = !commit.empty() && !present.empty() && present != commit;
      return (has_moved_on
                  ? typed({"bisect", commit.substr(0, 12), "HEAD"}) + " finds the commit, and "
                  : "") +
             typed({"accept"}) + " records the change if it is intended";
    }
    if (found.start.empty()) return typed({"check"}, {"--show"}) + " shows its runs";
    return typed({"calibrate"}, {"--same", "NAME=VALUE"}) +
           " measures the noise from a build that you trust";
  }

  const PlanMaker& make_plan_;
  const CauseOptions& options_;
  Plan plan_;
  std::map<std::string, TableNoise> noises_;       ///< by the id of a table or an output
  std::map<std::string, std::string> unmeasured_;  ///< likewise, with the cause
  std::set<std::string> to_rerun_;                 ///< the tests that those with a noise belong to
};

}  // namespace

// The search has a budget, which a check of a paper's whole table might far exceed.
bool is_only_for_a_paper(const PlannedSuite& planned) {
  const Suite& test = as_declared(planned);
  const auto is_baseline = [&](const auto& stamp) {
    return exists(stamp.first) && !test.sources->contains(stamp.first);
  };
  const auto has_aim = [](const Claim& claim) { return claim.aim != nullptr; };
  return !test.file || (test.has_published && std::ranges::none_of(test.claims, has_aim) &&
                        std::ranges::none_of(test.golden_stamps, is_baseline));
}

Results find_causes(const PlanMaker& plan, const CauseOptions& options) {
  return CauseFinder(plan, options).finish();
}

// A difference from the paper is the search's to judge.
Results with_causes(Results search, const Results& checked) {
  for (const SuiteResult& test : checked.suites) {
    const bool has_left_baseline =
        std::ranges::any_of(test.with_parts(), &SuiteResult::has_left_baseline);
    const auto searched = std::ranges::find_if(search.suites, [&](const SuiteResult& other) {
      return other.id == test.id || other.id.starts_with(test.id + ": ");
    });
    if (!test.diagnosis) continue;
    if (searched == search.suites.end()) {
      search.suites.push_back(test);
    } else if ((has_left_baseline || test.diagnosis->kind == Diagnosis::Kind::term) &&
               !fits_other_conventions(*searched)) {
      searched->diagnosis = test.diagnosis;
      searched->other_failures.emplace_back(has_left_baseline ? "it has left its baseline"
                                                              : "it misses its order");
    }
  }
  return search;
}

}  // namespace reprove
