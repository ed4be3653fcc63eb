#include "reprove/harness/check/results/results.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reprove {
namespace {

template <class Enum>
std::string_view pick(Enum value, const std::array<std::string_view, 4>& names) {
  return names.at(static_cast<std::size_t>(value));
}

void count(BaselineVerdict verdict, Tally& tally) {
  if (verdict == BaselineVerdict::same) ++tally.baseline_same;
  if (verdict == BaselineVerdict::changed) ++tally.baseline_changed;
  if (verdict == BaselineVerdict::missing) ++tally.baseline_missing;
}

void count(const CellResult& cell, Tally& tally) {
  if (cell.is_blank) return;
  const bool reproduced = cell.paper == PaperVerdict::reproduced;
  const bool differs = cell.paper == PaperVerdict::differs;
  ++tally.cells;
  if (cell.computed) ++tally.computed;
  if (!cell.published.empty()) ++tally.published;
  if (!cell.published.empty() && cell.paper == PaperVerdict::not_run) ++tally.published_not_run;
  if (cell.published.empty() && cell.computed) ++tally.unpublished_computed;
  if (reproduced) ++tally.reproduced;
  if (reproduced && !cell.departures.empty()) ++tally.with_departures;
  if (differs) ++tally.differ;
  if (differs && !cell.reason.empty()) ++tally.differ_as_declared;
  if (cell.paper == PaperVerdict::not_run) ++tally.not_run;
  if (cell.blew_up_as_declared()) ++tally.blown_up_as_declared;
  count(cell.baseline, tally);
}

void count(const ClaimResult& claim, Tally& tally) {
  const Basis basis = claim.origin.basis;
  ClaimTally& claims = basis == Basis::ours ? tally.own_checks : tally.claims;
  ++claims.all;
  switch (claim.paper) {
    case ClaimVerdict::holds: ++claims.hold; break;
    case ClaimVerdict::refuted:
      ++(basis == Basis::assumption ? claims.fail_under_assumptions : claims.fail);
      break;
    case ClaimVerdict::inconclusive: ++claims.inconclusive; break;
    case ClaimVerdict::not_run: ++claims.not_run; break;
  }
  count(claim.baseline, tally);
}

void count(const SuiteResult& suite, Tally& tally) {
  if (suite.table) {
    for (const CellResult& cell : suite.table->cells) count(cell, tally);
  }
  for (const ClaimResult& claim : suite.claims) count(claim, tally);
  if (suite.ensemble) {
    tally.statistics.all += suite.ensemble->statistics.size();
    tally.statistics.match +=
        std::ranges::count(suite.ensemble->statistics, false, &StatisticResult::fails);
  }
  for (const GoldenVerdict& verdict : suite.outputs) {
    tally.blind += verdict.comparison.blind;
    if (!verdict.is_of_fields()) {
      // Beside a table, its labels would only confuse the count.
      const std::size_t values =
          suite.table && verdict.rest.failed == 0 ? 0 : verdict.rest.compared;
      tally.values.all += values;
      tally.values.match += values - verdict.rest.failed;
      continue;
    }
    for (const ColumnComparison& field : verdict.comparison.columns) {
      tally.fields.all += field.compared > 0 ? 1 : 0;
      tally.fields.match += field.compared > 0 && field.failed == 0 ? 1 : 0;
    }
  }
}

Strings texts_in(const std::vector<Failure>& failures) {
  Strings texts;
  for (const Failure& failure : failures) texts.push_back(failure.text);
  return texts;
}

void add_failures(const SuiteResult& suite, const std::string& start, std::vector<Failure>& all) {
  for (const std::string& failure : suite.other_failures) all.push_back({start + failure});
  for (const GoldenVerdict& verdict : suite.outputs) {
    for (const Failure& failure : verdict.graded_failures())
      all.push_back(
          {fmt::format("{}{}{}against the {}: {}",
                       failure.text.starts_with(suite.title + ":") ? "" : start, verdict.variant,
                       verdict.variant.empty() ? "" : " ", verdict.golden_kind(), failure.text),
           failure.severity});
  }
  for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i) {
    const CellResult& cell = suite.table->cells[i];
    for (const std::string& failure : cell.failures)
      all.push_back({fmt::format("{}{}: {}", start, suite.table->shape.cell_name(i), failure),
                     cell.severity > 0 ? cell.severity : HUGE_VAL, &suite, &cell});
  }
  for (const ClaimResult& claim : suite.claims) {
    for (const std::string& failure : claim.failures)
      all.push_back(
          {fmt::format("{}{}: {}", start, claim.id, failure), 1, &suite, nullptr, &claim});
  }
}

}  // namespace

std::string_view name(PaperVerdict verdict) {
  return pick(verdict, {"reproduced", "differs", "not-run", "unpublished"});
}
std::string_view name(BaselineVerdict verdict) {
  return pick(verdict, {"same", "changed", "missing", "not-run"});
}

std::string TableShape::cell_name(std::size_t index) const {
  Strings parts;
  for (std::size_t key = 0; key < row_keys.size(); ++key) {
    const std::string& label = rows[index / columns.size()][key];
    parts.push_back(row_keys[key].empty() ? label : row_keys[key] + " = " + label);
  }
  parts.push_back("column " + columns[index % columns.size()]);
  return one_line(join(parts), 200);
}

std::string name_of(const std::string& column, const RowLabels& rows) {
  Strings labels;
  for (const auto& [key, label] : rows) {
    if (!label.empty()) labels.push_back(key.empty() ? label : key + " = " + label);
  }
  return one_line(rows.empty() ? column : column + " at " + join(labels), 200);
}

Runs runs_of(const std::vector<Job>& jobs) {
  constexpr std::size_t most_named = 6;
  Runs runs;
  for (const Job& job : distinct(jobs)) {
    if (++runs.count <= most_named) runs.first.push_back({job.name, job.shell_line});
  }
  return runs;
}

std::string CellResult::shown(int extra_digits) const {
  if (!computed) return "";
  if (printed.notation == Number::Notation::exact) return fmt::format("{:.6g}", *computed);
  return rounded(*computed, printed.last_place - extra_digits, printed.notation);
}

Strings TableResult::departures() const {
  Strings names;
  for (const CellResult& cell : cells) {
    for (const std::string& name : cell.departures) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return names;
}

std::vector<Failure> GoldenVerdict::graded_failures() const {
  std::vector<Failure> all;
  for (const Finding& problem : rest.problems) all.push_back({problem.text});
  if (!is_of_fields()) {
    for (const Mismatch& mismatch : rest.worst)
      all.push_back({mismatch.describe(), mismatch.severity});
    if (rest.failed > rest.worst.size())
      all.push_back({fmt::format("and {} more, none worse", rest.failed - rest.worst.size()), 0});
    return all;
  }
  for (const ColumnComparison& field : comparison.columns) {
    if (field.worst)
      all.push_back({fmt::format("{}; the worst: {}", field.describe(comparison.unit),
                                 field.worst->describe()),
                     field.worst->severity});
  }
  return all;
}

Strings GoldenVerdict::failures() const { return texts_in(graded_failures()); }

std::vector<Failure> SuiteResult::graded_failures() const {
  std::vector<Failure> all;
  for (const SuiteResult* part : with_parts())
    add_failures(*part, part == this ? "" : part->title + ": ", all);
  return all;
}

Strings SuiteResult::failures() const { return texts_in(graded_failures()); }

std::string SuiteResult::worst() const {
  if (!errors.empty()) return errors[0];
  const std::vector<Failure> all = graded_failures();
  return all.empty() ? "" : std::ranges::max(all, {}, &Failure::severity).text;
}

Status SuiteResult::status() const {
  if (!errors.empty()) return Status::error;
  if (fails_as_expected) return Status::expected_failure;
  if (!graded_failures().empty()) return Status::failed;
  return skipped.empty() ? Status::passed : Status::skipped;
}

bool SuiteResult::has_left_baseline() const {
  const auto differs = [](const GoldenVerdict& verdict) {
    return verdict.is_against_baseline && verdict.variant.empty() &&
           !verdict.comparison.finds_nothing();
  };
  return std::ranges::any_of(outputs, differs) ||
         (table &&
          std::ranges::count(table->cells, BaselineVerdict::changed, &CellResult::baseline) > 0);
}

std::vector<const SuiteResult*> SuiteResult::with_parts() const {
  std::vector all{this};
  for (const SuiteResult& part : parts) all.push_back(&part);
  return all;
}

Tally SuiteResult::tally() const {
  Tally tally;
  for (const SuiteResult* part : with_parts()) count(*part, tally);
  return tally;
}

std::vector<const SuiteResult*> Results::with_parts() const {
  std::vector<const SuiteResult*> all;
  for (const SuiteResult& suite : suites)
    std::ranges::copy(suite.with_parts(), std::back_inserter(all));
  return all;
}

std::size_t Results::count(Status status) const {
  return std::ranges::count(suites, status, &SuiteResult::status);
}

Tally Results::tally() const {
  Tally tally;
  for (const SuiteResult* suite : with_parts()) reprove::count(*suite, tally);
  return tally;
}

bool Results::has_built_in_suites() const {
  return std::ranges::any_of(sources, &Source::is_built_in);
}

std::string Results::made_by() const {
  return has_built_in_suites() ? provenance.summary()
                               : fmt::format("reprove {}; {}", provenance.version, provenance.cpu);
}

int Results::exit_status() const {
  if (count(Status::error) > 0 || skips_all()) return 2;
  const bool stored_agree =
      std::ranges::all_of(stored, [](const auto& solution) { return solution.failure.empty(); });
  return stored_agree && std::ranges::all_of(suites, &SuiteResult::passed) ? 0 : 1;
}

}  // namespace reprove
