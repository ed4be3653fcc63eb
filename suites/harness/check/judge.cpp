#include "reprove/harness/check/judge.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/check/baseline.hpp"
#include "reprove/harness/check/column_tolerance.hpp"
#include "reprove/harness/check/field_verdicts.hpp"
#include "reprove/harness/check/round_off.hpp"
#include "reprove/harness/formats/pick.hpp"

namespace reprove {
namespace {

constexpr std::string_view no_baseline_value = "no baseline value; `reprove accept` records one";

std::string baseline_change(double baseline, double value, const Tolerance& tolerance) {
  return fmt::format("changed from the baseline {} to {} (by {:.2g}; the tolerance is {})",
                     baseline, value, value - baseline, tolerance.describe());
}

double finite(double value) {
  if (!std::isfinite(value)) throw Error("the value is {}", value);
  return value;
}

Cause cause_of(const std::exception& error) {
  const auto* failure = dynamic_cast<const JobFailure*>(&error);
  return failure != nullptr ? failure->cause : Cause::fault;
}

/// Returns false if the cell's lack of a value says nothing against its golden values.
bool compute(const Recipe<double>& recipe, const Runner& runner, CellResult& result) {
  try {
    result.computed = finite(runner.evaluate(recipe));
  } catch (const std::exception& error) {
    if (cause_of(error) == Cause::declared && result.published.empty() && !result.baseline_value) {
      result.paper = PaperVerdict::unpublished;
      result.reason = error.what();
      return false;
    }
    result.error = error.what();
    result.failures.push_back(result.error);
    return cause_of(error) != Cause::refused;
  }
  return true;
}

void judge_against_paper(const Cell& cell, const Tolerance& tolerance, CellResult& result) {
  if (result.published.empty()) {
    if (result.computed || !result.error.empty()) result.paper = PaperVerdict::unpublished;
    return;
  }
  if (!result.error.empty()) {
    result.paper = PaperVerdict::differs;
    return;
  }
  // A cell that was not run still has its baseline, which must bear out the published value.
  const auto value = result.computed ? result.computed : result.baseline_value;
  if (!value) return;
  const bool agrees = tolerance.accepts(result.printed.value, *value, printed_unit(result.printed));
  if (result.computed) result.paper = agrees ? PaperVerdict::reproduced : PaperVerdict::differs;

  const auto& known = cell.known_difference;
  if (!result.dropped_departures.empty()) {
    if (!agrees)
      result.reason = "Computed without " + join(result.dropped_departures, " and ") + ".";
  } else if (known && !known->published.empty() && known->published != result.published) {
    result.failures.push_back(
        fmt::format("published as {}, but its known difference is declared for {}",
                    result.published, known->published));
  } else if (known && agrees) {
    result.failures.emplace_back("declared as a known difference, but now agrees with the paper");
  } else if (known) {
    result.reason = known->reason;
  } else if (!agrees) {
    result.failures.push_back(
        result.computed
            ? fmt::format("published {}, recomputed {}", result.published, result.shown(2))
            : fmt::format("not run, but the published {} disagrees with the baseline {}",
                          result.published, *value));
  }
}

void judge_against_baseline(const Tolerance& tolerance, CellResult& result) {
  if (!result.computed && result.error.empty()) return;
  if (!result.baseline_value) {
    result.baseline = BaselineVerdict::missing;
  } else if (result.computed && tolerance.accepts(*result.baseline_value, *result.computed)) {
    result.baseline = BaselineVerdict::same;
  } else {
    result.baseline = BaselineVerdict::changed;
    if (result.computed) {
      result.failures.push_back(
          baseline_change(*result.baseline_value, *result.computed, tolerance));
    }
  }
}

void add_notes_of(const GoldenTable& golden, Remarks& remarks) {
  for (const std::string& note : golden.table().data().all_notes())
    remarks.notes.push_back(note + ".");
  if (golden.rounded_rows().empty()) return;
  const auto& [ours, row] = *golden.rounded_rows().begin();
  remarks.notes.push_back(
      fmt::format("Matched only to the printed digits: {}, such as {} for our {}.",
                  counted(golden.rounded_rows().size(), "published key"),
                  one_line(join(golden.rows()[row])), one_line(join(ours))));
}

}  // namespace

SuiteResult unjudged(const Suite& suite) {
  SuiteResult result{.id = suite.id,
                     .title = suite.title,
                     .caption = suite.caption,
                     .file = suite.file,
                     .origin = suite.origin};
  if (suite.baseline) result.golden_files.push_back(table_name(*suite.baseline).file);
  if (suite.table && suite.table->published)
    result.golden_files.push_back(table_name(*suite.table->published).file);
  return result;
}

Judge::Judge(const Suite& suite) : suite_(suite) {
  const std::optional<TableSpec>& spec = suite.table;
  if (suite.fields) return;  // they are read as they are compared
  if (spec) remarks_.notes = spec->notes;
  try {
    if (spec && spec->published) {
      published_ = read_published(*spec);
      add_notes_of(*published_, remarks_);
      spec->coverage->account_for_published(*spec, *published_, remarks_);
    }
  } catch (const Error& error) {
    errors_.emplace_back(error.what());
    published_.reset();
    can_judge_ = false;
  }
  try {
    baseline_ = read_baseline(suite);
    if (baseline_) add_notes_of(*baseline_, remarks_);
    if (baseline_ && spec) spec->coverage->account_for_baseline(*spec, *baseline_, remarks_);
  } catch (const Error& error) {
    errors_.emplace_back(error.what());
  }
}

TableResult Judge::golden_values(const TableSpec& spec) const {
  TableResult table{.shape = spec.shape,
                    .has_published = spec.published.has_value(),
                    .published_tolerance = spec.published_tolerance};
  auto& rows = table.shape.rows;
  rows.insert(rows.end(), remarks_.rows_left_out.begin(), remarks_.rows_left_out.end());
  for (const Strings& row : rows) {
    for (std::size_t column = 0; column < spec.shape.columns.size(); ++column) {
      const Cell* cell =
          table.cells.size() < spec.cells.size() ? &spec.cells[table.cells.size()] : nullptr;
      CellResult& result = table.cells.emplace_back();
      result.is_blank = cell != nullptr && cell->is_blank;
      if (spec.role_of(column) == ColumnRole::recorded) continue;
      if (const auto entry = published_ ? published_->find(row, column) : std::nullopt) {
        result.published = entry->text;
        result.printed = entry->number;
      }
      if (cell == nullptr || !spec.baseline_judges(column)) continue;
      if (const auto entry = baseline_ ? baseline_->find(row, column) : std::nullopt)
        result.baseline_value = entry->number.value;
    }
  }
  return table;
}

TableResult Judge::published_only() const {
  if (!can_judge_) throw Error("{}", errors_.at(0));
  return golden_values(suite_.table.value());
}

TableResult Judge::judge_table(const TableSpec& spec, const Runner& runner) const {
  TableResult table = golden_values(spec);
  if (baseline_) table.baseline_tolerance = spec.baseline_tolerance;
  std::vector<std::size_t> to_judge;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const Cell& cell = spec.cells[i];
    CellResult& result = table.cells[i];
    (suite_.reading == Reading::printed ? result.dropped_departures : result.departures) =
        cell.departures;
    if (result.is_blank) {
      if (result.baseline_value || !result.published.empty())
        result.failures.emplace_back("the output has no value here");
      continue;
    }
    if (!cell.recipe || !can_judge_ || compute(*cell.recipe, runner, result)) to_judge.push_back(i);
  }
  const ColumnTolerances tolerances(table, spec.baseline_tolerance);
  for (const std::size_t i : to_judge) {
    const Cell& cell = spec.cells[i];
    const std::size_t column = i % spec.shape.columns.size();
    CellResult& result = table.cells[i];
    judge_against_paper(cell, tolerances.published[column], result);
    if (!spec.baseline_judges(column)) continue;
    judge_against_baseline(cell.baseline_tolerance.value_or(tolerances.baseline[column]), result);
    if (result.baseline == BaselineVerdict::missing && baseline_ && result.computed &&
        !cell.is_unrecorded)
      result.failures.emplace_back(no_baseline_value);
  }
  return table;
}

ClaimResult Judge::judge_claim(const Claim& claim, const Runner& runner) const {
  ClaimResult result{claim.id, claim.origin, claim.statement, claim.criterion, claim.remark};
  if (!claim.trial || !can_judge_) return result;
  try {
    const Measures measures = runner.evaluate(claim.trial->measures);
    for (const Measure& measure : measures) finite(measure.value);
    result.paper = claim.trial->verdict(measures);
    result.measures = measures;
  } catch (const std::exception& error) {
    result.paper = ClaimVerdict::inconclusive;
    const auto is_its_own = [&](const Strings& row) { return row[0] == claim.id; };
    const bool was_measured =
        baseline_ && !suite_.table && std::ranges::any_of(baseline_->rows(), is_its_own);
    if (cause_of(error) == Cause::declared && !was_measured) {
      result.remark = fmt::format("It rests on a run that blows up, as declared: {}", error.what());
      result.blew_up_as_declared = true;
      return result;
    }
    result.error = error.what();
    result.failures.push_back(result.error);
    return result;
  }
  if (result.paper != claim.expected) {
    Strings measured;
    for (const Measure& measure : result.measures)
      measured.push_back(fmt::format("{}: {:.{}g}", measure.name, measure.value, measure.digits));
    result.failures.push_back(
        fmt::format("{} ({}), and '{}' was expected. {}", result.verdict(), join(measured, "; "),
                    in_words(claim.expected, claim.origin.basis), claim.criterion));
  }
  if (suite_.table) return result;  // the baseline is the table's

  result.baseline = baseline_ ? BaselineVerdict::same : BaselineVerdict::missing;
  for (std::size_t i = 0; baseline_ && i < result.measures.size(); ++i) {
    const Measure& measure = result.measures[i];
    const auto entry = baseline_->find({claim.id, measure.name}, 0);
    if (entry && measure.tolerance.accepts(entry->number.value, measure.value)) continue;
    if (entry || result.baseline == BaselineVerdict::same)
      result.baseline = entry ? BaselineVerdict::changed : BaselineVerdict::missing;
    if (!entry && claim.is_unrecorded) continue;
    result.failures.push_back(
        measure.name + ": " +
        (entry ? baseline_change(entry->number.value, measure.value, measure.tolerance)
               : std::string(no_baseline_value)));
  }
  return result;
}

void Judge::name_what_has_no_value(SuiteResult& result) {
  Strings names;
  for (std::size_t i = 0; result.table && i < result.table->cells.size(); ++i) {
    if (result.table->cells[i].blew_up_as_declared())
      names.push_back(result.table->shape.cell_name(i));
  }
  for (const ClaimResult& claim : result.claims) {
    if (claim.blew_up_as_declared) names.push_back(claim.id);
  }
  if (!names.empty())
    result.notes.push_back(
        "Runs blow up, as declared, and leave no value for: " + join(names, "; ") + ".");
}

void Judge::name_what_has_no_baseline(SuiteResult& result) const {
  Strings unrecorded;
  for (std::size_t i = 0; result.table && i < suite_.table->cells.size(); ++i) {
    if (suite_.table->cells[i].is_unrecorded &&
        result.table->cells[i].baseline == BaselineVerdict::missing)
      unrecorded.push_back(result.table->shape.cell_name(i));
  }
  for (std::size_t i = 0; i < result.claims.size(); ++i) {
    if (suite_.claims[i].is_unrecorded && result.claims[i].baseline == BaselineVerdict::missing)
      unrecorded.push_back(result.claims[i].id);
  }
  if (!unrecorded.empty())
    result.notes.push_back("No baseline has been recorded yet for: " + join(unrecorded, "; ") +
                           ".");

  const bool is_all_declared =
      !unrecorded.empty() && unrecorded.size() == result.tally().baseline_missing;
  if (suite_.baseline && !baseline_ && errors_.empty() && !suite_.baseline_is_optional &&
      !is_all_declared) {
    result.other_failures.push_back(fmt::format(
        "the baseline {} is missing; `reprove accept` makes it", suite_.baseline->string()));
  }
}

SuiteResult Judge::judge(const Runner& runner) const {
  SuiteResult result = unjudged(suite_);
  if (suite_.fields) {
    judge_fields(suite_, result);
    return result;
  }
  result.notes = remarks_.notes;
  result.errors = errors_;
  result.other_failures = remarks_.failures;
  if (suite_.table) result.table = judge_table(*suite_.table, runner);
  for (const Claim& claim : suite_.claims) result.claims.push_back(judge_claim(claim, runner));
  if (!can_judge_) return result;

  if (result.table && fails_by_round_off(*suite_.table, *result.table, runner))
    result.advice = advice_to_calibrate(suite_);
  if (auto note =
          result.table ? note_on_own_tolerances(*suite_.table, *result.table) : std::nullopt)
    result.notes.push_back(std::move(*note));
  name_what_has_no_value(result);
  name_what_has_no_baseline(result);
  if (!baseline_ && result.tally().differ_as_declared > 0)
    result.notes.emplace_back(
        "Without a baseline, a known difference passes whatever its size; `reprove accept` pins "
        "it.");
  if (result.table && suite_.table->figures) result.figures = suite_.table->figures(*result.table);
  for (const auto& recipe : suite_.appendices) {
    try {
      const Strings& notes = result.appendices.emplace_back(runner.evaluate(recipe)).notes;
      result.notes.insert(result.notes.end(), notes.begin(), notes.end());
    } catch (const Error& error) {
      result.other_failures.push_back(
          fmt::format("an appendix has no data: {}", one_line(error.what(), 200)));
    }
  }
  for (const auto& figure : suite_.figures) {
    try {
      result.figures.push_back(runner.evaluate(figure));
    } catch (const std::exception& error) {
      (cause_of(error) == Cause::declared ? result.notes : result.other_failures)
          .push_back(fmt::format("a figure has no data: {}", error.what()));
    }
  }
  return result;
}

}  // namespace reprove
