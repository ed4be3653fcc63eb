#include "reprove/harness/check/judge.hpp"

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/check/departure_figure.hpp"
#include "reprove/harness/check/ensemble/verdict.hpp"
#include "reprove/harness/check/field_report.hpp"
#include "reprove/harness/check/golden/coverage.hpp"
#include "reprove/harness/check/notes.hpp"
#include "reprove/harness/check/order_fit.hpp"
#include "reprove/harness/check/verdicts.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_gathered_rows_shown = 1000;

void append(Strings& lines, const Strings& more) {
  lines.insert(lines.end(), more.begin(), more.end());
}

TableResult golden_values(const TableSpec& spec, const std::optional<Match>& published,
                          const std::optional<Match>& baseline) {
  TableResult table{.shape = spec.shape,
                    .has_published = spec.published.has_value(),
                    .published_tolerance = spec.published_tolerance};
  if (baseline) table.baseline_tolerance = spec.baseline_tolerance;
  if (published) std::ranges::copy(published->other_rows, std::back_inserter(table.shape.rows));
  table.cells.resize(table.shape.rows.size() * table.shape.columns.size());
  for (std::size_t i = 0; i < table.cells.size(); ++i) {
    CellResult& cell = table.cells[i];
    if (published && published->cells[i]) {
      cell.published = published->cells[i]->text;
      cell.printed = published->cells[i]->number;
    }
    if (i >= spec.cells.size()) continue;
    cell.is_blank = spec.cells[i].is_blank;
    if (baseline && baseline->cells[i]) cell.baseline_value = baseline->cells[i]->number.value;
  }
  return table;
}

void add_verdict_on_output(const Golden& golden, const TableSpec& spec, const Match& found,
                           SuiteResult& result) {
  const Comparison& comparison = found.comparison;
  const GoldenVerdict& verdict =
      result.outputs.emplace_back(GoldenVerdict{golden.is_baseline, comparison, found.rest});
  append(result.errors, comparison.errors);
  std::ranges::copy(golden.data.parts, std::back_inserter(result.golden_files));
  for (const Strings& lines : {comparison.warnings, texts_of(comparison.notes)}) {
    for (const std::string& line : lines)
      result.notes.push_back(fmt::format("Against the {}: {}.", verdict.golden_kind(), line));
  }
  if (auto figure = golden.is_baseline ? departure_figure(golden, spec, comparison) : std::nullopt)
    result.figures.push_back(std::move(*figure));
  if (verdict.is_of_fields()) report_fields(verdict, found.differences, result);
  if (result.advice.empty())
    result.advice = (golden.is_baseline ? comparison : found.rest).remedies(Remedy::Syntax::suite);
}

// With nothing to set it against, an output can still hold NaN or an error mark.
void require_finite(const TableSpec& spec, SuiteResult& result) try {
  const Dataset own = dataset_of(spec, true);
  const Comparison comparison = compare(own, own, options_for(spec, true));
  if (comparison.finds_nothing() || comparison.has(Finding::Kind::no_numbers)) return;
  append(result.other_failures, GoldenVerdict{true, comparison, comparison}.failures());
  result.advice = comparison.remedies(Remedy::Syntax::suite);
} catch (const Error& error) {
  result.errors.emplace_back(error.what());
}

void judge_cell(const TableSpec& spec, std::size_t i, const std::optional<Match>& published,
                const std::optional<Match>& baseline, CellResult& result) {
  const Cell& cell = spec.cells[i];
  const std::size_t column = i % spec.shape.columns.size();
  const auto value_in = [&](const std::optional<Match>& match) {
    return match ? match->cells[i] : std::nullopt;
  };
  const auto source = [&](const std::optional<Match>& match) {
    const auto value = value_in(match);
    return spec.output && value && value->mismatch ? " (" + value->mismatch->place + ")" : "";
  };
  for (const auto& value : {value_in(published), value_in(baseline)}) {
    if (value && value->mismatch)
      result.severity = std::max(result.severity, value->mismatch->severity);
  }
  judge_against_paper(cell, value_in(published), source(published), result);
  const bool is_gathered =
      spec.output && (!spec.output->shows_table ||
                      (column >= spec.output->columns.size() && column < spec.output->first_added));
  if (!spec.baseline_judges(column) || is_gathered) return;
  if (result.computed) {
    // In a whole output, what the baseline lacks is the comparison's to judge.
    const bool may_lack_it = !baseline || cell.is_unrecorded || spec.output;
    result.baseline = judge_against_baseline(value_in(baseline), may_lack_it, "", source(baseline),
                                             result.failures);
  } else if (!result.error.empty()) {
    result.baseline = result.baseline_value ? BaselineVerdict::changed : BaselineVerdict::missing;
  }
}

void add_figures(const Suite& suite, const Runner& runner, SuiteResult& result) {
  for (const auto& recipe : suite.appendices) {
    try {
      const Strings& notes = result.appendices.emplace_back(runner.evaluate(recipe)).notes;
      result.notes.insert(result.notes.end(), notes.begin(), notes.end());
    } catch (const Error& error) {
      result.other_failures.push_back(
          fmt::format("an appendix has no data: {}", one_line(error.what(), 200)));
    }
  }
  for (const auto& recipe : suite.figures) {
    try {
      if (Figure figure = runner.evaluate(recipe); !figure.panels.empty())
        result.figures.push_back(std::move(figure));
    } catch (const std::exception& error) {
      const auto says_so = [&](const CellResult& cell) {
        return !cell.failures.empty() && cell.error == error.what();
      };
      if (result.table && std::ranges::any_of(result.table->cells, says_so)) continue;
      (cause_of(error) == Cause::declared ? result.notes : result.other_failures)
          .push_back(fmt::format("a figure has no data: {}", error.what()));
    }
  }
}

void name_runs_of_failures(const Suite& suite, SuiteResult& result) {
  for (std::size_t i = 0; result.table && i < suite.table->cells.size(); ++i) {
    CellResult& cell = result.table->cells[i];
    const auto& recipe = suite.table->cells[i].recipe;
    if (recipe && !cell.failures.empty()) cell.runs = runs_of(recipe->jobs);
  }
  for (std::size_t i = 0; i < suite.claims.size(); ++i) {
    ClaimResult& claim = result.claims[i];
    const auto& trial = suite.claims[i].trial;
    if (trial && !claim.failures.empty()) claim.runs = runs_of(trial->measures.jobs);
  }
}

}  // namespace

SuiteResult unjudged(const Suite& suite) {
  SuiteResult result{.id = suite.id,
                     .title = suite.title,
                     .caption = suite.caption,
                     .file = suite.file,
                     .origin = suite.origin,
                     .test = suite.test};
  if (suite.baseline) result.golden_files.push_back(table_name(*suite.baseline).file);
  if (suite.has_published && !suite.table && suite.parts.empty()) result.published.emplace();
  if (suite.table && suite.table->published) {
    result.golden_files.push_back(table_name(*suite.table->published).file);
    result.published = {.file = result.golden_files.back()};
  }
  return result;
}

Judge::Judge(const Suite& suite) : suite_(suite), opening_(unjudged(suite)) {
  if (!suite.table) return;
  const TableSpec& spec = *suite.table;
  opening_.notes = spec.notes;
  if (!spec.published) return;
  try {
    const Golden& golden = published_.emplace(read_published(spec));
    append(opening_.notes, golden.notes);
    opening_.published = golden.published;
    Match found = match(golden, spec);
    if (!spec.output) append(opening_.notes, account_for_published(spec, found));
    if (std::optional<PublishedTable>& published = opening_.published) {
      published->tolerance = spec.published_tolerance;
      if (!spec.output) published->other_columns = found.other_columns;
    }
    in_paper_ = std::move(found);
  } catch (const Error& error) {
    opening_.errors.emplace_back(error.what());
  }
}

TableResult Judge::published_only() const {
  if (!can_judge()) throw Error("{}", opening_.errors[0]);
  return golden_values(suite_.table.value(), in_paper_, std::nullopt);
}

bool Judge::judge_table(const TableSpec& spec, const Runner& runner, SuiteResult& result) const {
  std::optional<Golden> baseline;
  std::optional<Match> stored;
  try {
    baseline = read_baseline(suite_.baseline, spec);
    if (baseline) stored = match(*baseline, spec);
  } catch (const Error& error) {
    result.errors.emplace_back(error.what());
  }
  TableResult& table = result.table.emplace(golden_values(spec, in_paper_, stored));
  std::vector<std::size_t> to_judge;
  Strings values;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const Cell& cell = spec.cells[i];
    CellResult& own = table.cells[i];
    (suite_.reading == Reading::printed ? own.dropped_departures : own.departures) =
        cell.departures;
    if (!cell.is_blank && can_judge() &&
        (!cell.recipe || compute(cell, runner, own, result.errors)))
      to_judge.push_back(i);
    if (cell.is_blank && !spec.output && (own.baseline_value || !own.published.empty()))
      own.failures.emplace_back("the output has no value here");
    // A cell that was not run still has its baseline, which must bear out the published value.
    values.push_back(!cell.recipe && own.baseline_value ? stored->cells[i]->text : own.text);
  }

  std::optional<Match> published = in_paper_;
  if (published && !spec.output) published = match(*published_, spec, values);
  if (stored && !spec.output) stored = match(*baseline, spec, values);
  for (const std::size_t i : to_judge) judge_cell(spec, i, published, stored, table.cells[i]);
  relate_orders_to_errors(spec, table);

  if (stored) append(result.notes, baseline->notes);
  if (stored && !spec.output) append(result.notes, account_for_baseline(*stored));
  if (published && spec.output) add_verdict_on_output(*published_, spec, *published, result);
  if (stored && spec.output) add_verdict_on_output(*baseline, spec, *stored, result);
  if (spec.output && result.outputs.empty() && result.errors.empty()) require_finite(spec, result);
  return stored.has_value();
}

bool Judge::judge_measures(SuiteResult& result) const {
  Strings values;
  const TableSpec spec = table_of_measures(result.claims, values);
  std::optional<Match> stored;
  try {
    if (const auto baseline = read_baseline(suite_.baseline, spec))
      stored = match(*baseline, spec, values);
  } catch (const Error& error) {
    result.errors.emplace_back(error.what());
  }
  std::size_t row = 0;
  for (std::size_t i = 0; i < result.claims.size(); ++i) {
    ClaimResult& claim = result.claims[i];
    const auto is_its_own = [&](const Strings& labels) { return labels[0] == claim.id; };
    if (claim.blew_up_as_declared && stored &&
        std::ranges::any_of(stored->other_rows, is_its_own)) {
      claim.blew_up_as_declared = false;  // it had values once
      claim.failures.push_back(claim.error);
    }
    if (claim.paper == ClaimVerdict::not_run || !claim.error.empty()) continue;
    claim.baseline = stored ? BaselineVerdict::same : BaselineVerdict::missing;
    for (std::size_t k = 0; stored && k < claim.measures.size(); ++k) {
      const BaselineVerdict own =
          judge_against_baseline(stored->cells[row++], suite_.claims[i].is_unrecorded,
                                 claim.measures[k].name + ": ", "", claim.failures);
      if (own == BaselineVerdict::changed || claim.baseline == BaselineVerdict::same)
        claim.baseline = own;
    }
  }
  return stored.has_value();
}

SuiteResult Judge::judge(const Runner& runner) const {
  SuiteResult result = opening_;
  for (Claim claim : suite_.claims) {
    if (!can_judge()) claim.trial.reset();
    result.claims.push_back(judge_claim(claim, runner));
  }
  const std::optional<TableSpec>& spec = suite_.table;
  const bool has_baseline = spec              ? judge_table(*spec, runner, result)
                            : suite_.ensemble ? judge_ensemble(suite_, result)
                                              : judge_measures(result);
  for (ClaimResult& claim : result.claims) {
    if (claim.blew_up_as_declared)
      claim.remark =
          "It rests on a run that blows up, as declared: " + std::exchange(claim.error, "");
  }
  if (can_judge() && spec && spec->figures)
    std::ranges::move(spec->figures(*result.table), std::back_inserter(result.figures));
  if (spec && spec->output && !spec->output->shows_table &&
      (spec->cells.empty() || spec->shape.rows.size() > most_gathered_rows_shown))
    result.table.reset();
  if (!can_judge()) return result;
  name_runs_of_failures(suite_, result);
  add_notes(suite_, has_baseline, result);
  add_figures(suite_, runner, result);
  return result;
}

}  // namespace reprove
