#include "reprove/harness/check/accept.hpp"

#include <set>

#include "reprove/harness/check/golden/golden.hpp"
#include "reprove/harness/check/makings.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/versioned.hpp"
#include "reprove/harness/run/stored.hpp"

namespace reprove {
namespace {

using Heading = std::function<Strings(const Suite&)>;

/// A new baseline, and how it differs from the old.
struct Draft {
  Dataset data;
  Strings changes;
  bool outdates_envelope = false;
};

// An unreadable one may be replaced, if it turns out to be our own.
std::optional<Match> match_old(const Suite& suite, const TableSpec& spec, const Strings& values,
                               Strings& changes) {
  try {
    if (const auto old = read_baseline(suite.baseline, spec)) return match(*old, spec, values);
  } catch (const Error& error) {
    changes.push_back(fmt::format("replaces a file that cannot be compared ({})", error.what()));
  }
  return std::nullopt;
}

Draft draft_of_output(const Suite& suite) {
  const TableSpec& spec = suite.table.value();
  Draft draft{spec.output.value().given};
  const std::optional<Match> old = match_old(suite, spec, {}, draft.changes);
  if (old) draft.changes = changes_in(old->comparison);
  draft.outdates_envelope = !spec.output->envelopes.empty() && !draft.changes.empty() &&
                            !(old && old->comparison.finds_nothing());
  if (!old && draft.changes.empty()) draft.changes = {"written anew"};
  if (!draft.changes.empty())
    require_acceptable(dataset_of(spec, true), options_for(spec, true),
                       old ? &old->comparison : nullptr);
  return draft;
}

// Without a new value, or with one within tolerance, the old one stays, unless the cell is now
// blank. The rows of `kept_claims` that this run did not give are the measures of other tiers.
Draft draft_of_cells(const Suite& suite, TableSpec spec, Strings values,
                     const std::set<std::string>& kept_claims) {
  Draft draft;
  const std::optional<Match> old = match_old(suite, spec, values, draft.changes);
  for (const std::string& name : old ? old->other_columns : Strings{})
    draft.changes.push_back(fmt::format("column {}: removed", one_line(name)));
  const std::size_t width = spec.shape.columns.size();
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::optional<GoldenValue> stored = old ? old->cells[i] : std::nullopt;
    if (stored && !spec.cells[i].is_blank && (values[i].empty() || !stored->mismatch)) {
      values[i] = stored->text;
    } else if (spec.baseline_judges(i % width) && (stored || !values[i].empty())) {
      draft.changes.push_back(fmt::format(
          "{}: {} -> {}", suite.table ? spec.shape.cell_name(i) : spec.shape.row_label(i),
          stored ? stored->text : "(none)", values[i].empty() ? "(none)" : values[i]));
    }
  }
  const std::size_t own_rows = spec.shape.rows.size();
  for (std::size_t row = 0; old && row < old->other_rows.size(); ++row) {
    const Strings& labels = old->other_rows[row];
    if (const auto& value = old->cells[(own_rows + row) * width];
        value && kept_claims.contains(labels[0])) {
      spec.shape.rows.push_back(labels);
      spec.cells.emplace_back();
      values.push_back(value->text);
    } else {
      draft.changes.push_back(fmt::format("row {}: removed", one_line(join(labels))));
    }
  }
  draft.data = dataset_of(spec, true, values);
  return draft;
}

// One that passes stays, like a value within tolerance.
Draft draft_of_ensemble(const Ensemble& ensemble, const SuiteResult& result) {
  Draft draft{as_dataset(ensemble), result.other_failures};
  if (result.ensemble.value().statistics.empty()) draft.changes = {"written anew"};
  return draft;
}

Draft draft_of(const Suite& suite, const SuiteResult& result) {
  if (suite.ensemble) return draft_of_ensemble(*suite.ensemble, result);
  if (suite.table && suite.table->output) return draft_of_output(suite);
  Strings values;
  if (suite.table) {
    for (std::size_t i = 0; i < suite.table->cells.size(); ++i)
      values.push_back(result.table.value().cells[i].text);
    return draft_of_cells(suite, *suite.table, values, {});
  }
  std::set<std::string> claims;
  for (const ClaimResult& claim : result.claims) claims.insert(claim.id);
  const TableSpec spec = table_of_measures(result.claims, values);
  return draft_of_cells(suite, spec, values, claims);
}

void require_computed(const SuiteResult& suite, bool is_whole_output) {
  const auto refuse = [&](const std::string& place, const std::string& cause) {
    if (!cause.empty())
      throw JobFailure(suite.errors.empty() ? Cause::fault : Cause::refused, place + ": " + cause);
  };
  for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i)
    refuse(suite.table->shape.cell_name(i), suite.table->cells[i].error);
  for (const ClaimResult& claim : suite.claims) refuse(claim.id, claim.error);
  if (!is_whole_output && !suite.errors.empty() && suite.tally().computed == 0 &&
      suite.tally().baseline_missing == 0)
    refuse("not run", suite.errors[0]);
}

/// Refuses a place that is a published file or an input, and knows those that baselines share.
class Places {
 public:
  explicit Places(const Plan& plan) {
    std::set<const std::set<Path>*> seen;
    for (const PlannedSuite& planned : plan.suites) {
      const Suite& suite = as_declared(planned);
      if (suite.table && suite.table->published)
        add_source(table_name(*suite.table->published).file);
      if (!suite.sources || !seen.insert(suite.sources.get()).second) continue;
      for (const Path& source : *suite.sources) add_source(source);
    }
  }

  /// A folder of inputs may well have the baselines in it, but its other files are inputs.
  void require_outside_inputs(const Path& file) const {
    for (Path folder = real(file); folder.has_relative_path();) {
      folder = folder.parent_path();
      if (sources_.contains(folder))
        throw Error("{} is in the folder of inputs {}, and is never rewritten", file.string(),
                    folder.string());
    }
  }

  void take(const Path& baseline) {
    const Path file = real(table_name(baseline).file);
    if (sources_.contains(file))
      throw Error("{} is a published table or an input, and is never rewritten", baseline.string());
    ++takers_[file];
  }

  /// Once all are taken.
  [[nodiscard]] bool is_shared(const Path& file) const {
    for (Path place = real(file); place.has_relative_path(); place = place.parent_path()) {
      if (takers_.contains(place) && takers_.at(place) > 1) return true;
    }
    return false;
  }

 private:
  static Path real(const Path& path) { return weakly_canonical(absolute(path)); }
  void add_source(const Path& path) { sources_.insert(real(path)); }

  std::set<Path> sources_;
  std::map<Path, int> takers_;
};

std::vector<Revision> removal_of(const Path& baseline) {
  std::vector<Revision> all;
  for (const std::string& name :
       is_directory(baseline) ? files_below(baseline) : std::set<std::string>{""})
    all.push_back({.file = name.empty() ? baseline : baseline / name,
                   .changes = {"removed, as the run no longer writes that file"},
                   .is_removed = true});
  return all;
}

std::vector<Revision> revisions_of(const Suite& suite, const SuiteResult& result,
                                   const Heading& heading_of, Places& places, bool replaces) {
  const WholeOutput* output = suite.table && suite.table->output ? &*suite.table->output : nullptr;
  if (suite.is_gone) return removal_of(suite.baseline.value());
  for (const std::string& error : suite.errors) throw Error("{}", error);
  for (const std::string& fault : suite.faults) throw JobFailure(Cause::fault, fault);
  require_computed(result, output != nullptr || suite.ensemble);
  if (!suite.baseline || (suite.file && !suite.table && !suite.ensemble)) return {};
  places.take(*suite.baseline);
  const Draft draft = draft_of(suite, result);
  if (draft.changes.empty()) return {};
  std::optional<Strings> heading;
  if (output == nullptr || !output->is_among_references) heading = heading_of(suite);
  std::vector<Revision> all =
      as_baseline(*suite.baseline, draft.data, heading, draft.changes,
                  output != nullptr && output->has_own_folder ? Replacing::own_folder
                  : replaces                                  ? Replacing::users_file
                                                              : Replacing::no_more);
  for (const Revision& part : all) {
    if ((part.is_copy || part.is_removed) && exists(part.file) && !output->has_own_folder)
      places.require_outside_inputs(part.file);
    if (part.file.lexically_normal() != table_name(*suite.baseline).file.lexically_normal())
      places.take(part.file);
  }
  if (draft.outdates_envelope)
    all.push_back({.file = suite.table->envelope_file,
                   .changes = {"removed, as it was made for the old values; `reprove calibrate "
                               "--write` makes a new one"},
                   .is_removed = true});
  return all;
}

// The baseline of an expected failure is what it is one day to meet.
std::optional<NotAccepted> passed_over(const SuiteResult& test) {
  if (!test.skipped.empty()) return NotAccepted{test.id, Status::skipped, test.skipped};
  if (test.test.expected_failure.empty() ||
      std::ranges::any_of(test.with_parts(), &SuiteResult::lacks_baseline))
    return std::nullopt;
  return NotAccepted{test.id, Status::expected_failure, test.test.expected_failure};
}

bool gives_numbers(const Suite& part) {
  if (!part.table || !part.table->output) return part.table.has_value();
  const Dataset& given = part.table->output->given;
  return !given.text || has_number(given.text->view());
}

std::vector<Revision> revisions_of_test(const Suite& test, const SuiteResult& result,
                                        const Heading& heading_of, Places& places, bool replaces) {
  for (const std::string& failure : test.rewritten_golden_files()) throw Error("{}", failure);
  std::vector<Revision> all;
  for (std::size_t i = 0; i < test.judged_parts().size(); ++i)
    std::ranges::move(
        revisions_of(test.judged_parts()[i], test.parts.empty() ? result : result.parts.at(i),
                     heading_of, places, replaces),
        std::back_inserter(all));
  if (test.needs_evidence && !all.empty() &&
      std::ranges::none_of(test.judged_parts(), gives_numbers))
    throw JobFailure(Cause::fault, "no output has a number, so the test could not pass");
  return all;
}

// Long texts wait on the disk, so that memory does not grow with the outputs.
void set_aside(std::vector<Revision>& revisions) {
  constexpr std::size_t longest_in_memory = 8192;
  for (Revision& revision : revisions) {
    if (revision.text.size() <= longest_in_memory) continue;
    revision.scratch = std::make_shared<const ScratchFolder>();
    write_file(revision.original = *revision.scratch / "draft", std::exchange(revision.text, {}));
  }
}

}  // namespace

std::string NotAccepted::describe() const {
  const char* kind = status == Status::expected_failure ? "expected to fail: " : "";
  return fmt::format("{}: {}{}", id, status == Status::skipped ? "skipped: " : kind, cause);
}

int Acceptance::exit_status() const {
  const auto has = [&](Status status) {
    return std::ranges::count(left_out, status, &NotAccepted::status) > 0;
  };
  return has(Status::error) ? 2 : has(Status::failed) ? 1 : 0;
}

Acceptance acceptance(const Plan& plan, const Results& results, const Runner& runner,
                      bool replaces) {
  Acceptance all;
  Places places(plan);
  Makings makings(results);
  std::vector<std::vector<Revision>> by_test(plan.suites.size());
  for (std::size_t i = 0; i < plan.suites.size(); ++i) {
    const SuiteResult& result = results.suites[i];
    if (const auto passed = passed_over(result)) {
      all.left_out.push_back(*passed);
      continue;
    }
    try {
      Suite ready;
      by_test[i] = revisions_of_test(
          with_runs(plan.suites[i], runner, ready), result,
          [&](const Suite& part) { return makings.of(part, plan.suites[i]); }, places, replaces);
      set_aside(by_test[i]);
    } catch (const Error& error) {
      const auto* failure = dynamic_cast<const JobFailure*>(&error);
      const bool is_refused = failure == nullptr || !result.errors.empty();
      all.left_out.push_back(
          {result.id, is_refused ? Status::error : Status::failed, error.what()});
    }
  }
  for (std::size_t i = 0; i < by_test.size(); ++i) {
    const auto shared = std::ranges::find_if(
        by_test[i], [&](const Revision& one) { return places.is_shared(one.file); });
    if (shared == by_test[i].end()) {
      std::ranges::move(by_test[i], std::back_inserter(all.revisions));
    } else {
      all.left_out.push_back(
          {results.suites[i].id, Status::error,
           shared->file.string() +
               " is the baseline of two tables; give each its own, or accept just one"});
    }
  }
  if (!plan.suites.empty() && all.left_out.size() == plan.suites.size())
    throw Error("nothing was accepted: {}",
                std::ranges::min(all.left_out, {}, &NotAccepted::status).describe());

  const std::vector<Job> jobs = runner.jobs_with_stored_solutions();
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const StoredResult& stored = results.stored[i];
    if (stored.was_read || stored.failure.empty()) continue;
    all.revisions.push_back(
        {stored.file,
         {stored.verdict == BaselineVerdict::changed ? stored.failure : "written anew"},
         stored_solution_text(jobs[i],
                              runner.outputs({jobs[i]})[0]->array(jobs[i].stored->array))});
  }
  return all;
}

}  // namespace reprove
