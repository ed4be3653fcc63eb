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
  for (const GoldenVerdict& verdict : suite.outputs) {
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

Strings GoldenVerdict::failures() const {
  Strings all = texts_of(rest.problems);
  if (!is_of_fields()) {
    for (const Mismatch& mismatch : rest.worst) all.push_back(mismatch.describe());
    if (rest.failed > rest.worst.size())
      all.push_back(fmt::format("and {} more, none worse", rest.failed - rest.worst.size()));
    return all;
  }
  for (const ColumnComparison& field : comparison.columns) {
    if (field.worst)
      all.push_back(fmt::format("{}; the worst: {}", field.describe(comparison.unit),
                                field.worst->describe()));
  }
  return all;
}

Strings SuiteResult::failures() const {
  Strings all = other_failures;
  for (const GoldenVerdict& verdict : outputs) {
    for (const std::string& failure : verdict.failures())
      all.push_back(fmt::format("against the {}: {}", verdict.golden_kind(), failure));
  }
  for (std::size_t i = 0; table && i < table->cells.size(); ++i) {
    for (const std::string& failure : table->cells[i].failures) {
      all.push_back(table->shape.cell_name(i) + ": " + failure);
    }
  }
  for (const ClaimResult& claim : claims) {
    for (const std::string& failure : claim.failures) all.push_back(claim.id + ": " + failure);
  }
  return all;
}

Tally SuiteResult::tally() const {
  Tally tally;
  count(*this, tally);
  return tally;
}

Tally Results::tally() const {
  Tally tally;
  for (const SuiteResult& suite : suites) count(suite, tally);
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
  if (std::ranges::any_of(suites, [](const auto& suite) { return !suite.errors.empty(); }))
    return 2;
  const bool stored_agree =
      std::ranges::all_of(stored, [](const auto& solution) { return solution.failure.empty(); });
  return stored_agree && std::ranges::all_of(suites, &SuiteResult::passed) ? 0 : 1;
}

}  // namespace reprove
