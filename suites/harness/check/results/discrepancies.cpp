#include "reprove/harness/check/results/discrepancies.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "reprove/harness/data/precision.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove {
namespace {

void measure(const Number& published, double recomputed, Discrepancy& found) {
  const double difference = recomputed - published.value;
  if (published.value != 0) found.relative = difference / std::abs(published.value);
  if (const double unit = printed_unit(published); unit > 0) found.last_digits = difference / unit;
}

void add_cells(const TableResult& table, Discrepancies& all) {
  const TableShape& shape = table.shape;
  for (std::size_t i = 0; i < table.cells.size(); ++i) {
    const CellResult& cell = table.cells[i];
    const std::optional<Standing> standing = standing_of(cell);
    if (!standing) continue;
    switch (*standing) {
      case Standing::agrees: ++all.standings.agree; break;
      case Standing::differs: ++all.standings.differ; break;
      case Standing::follows: ++all.standings.follow; break;
      case Standing::not_recomputed: ++all.standings.not_recomputed; break;
      case Standing::run_failed: ++all.standings.run_failed; break;
    }
    if (standing != Standing::differs || !cell.computed) continue;
    Discrepancy found{.cell = i,
                      .row = shape.row_label(i / shape.columns.size()),
                      .column = shape.columns[i % shape.columns.size()],
                      .published = cell.published,
                      .recomputed = cell.shown(2),
                      .reason = cell.reason,
                      .fits_published_errors = cell.fits_published_errors};
    measure(cell.printed, *cell.computed, found);
    all.listed.push_back(std::move(found));
  }
}

// Beside a table's cells, what agrees is only its labels.
void add_other_values(const Comparison& rest, bool is_beside_cells, Discrepancies& all) {
  all.is_incomplete = !rest.problems.empty() || !rest.errors.empty();
  if (!is_beside_cells) all.standings.agree += rest.compared - rest.failed;
  all.standings.differ += rest.failed;
  for (const Mismatch& mismatch : rest.worst) {
    const std::optional<Number> published = parse_number(mismatch.expected);
    const std::optional<Number> recomputed = parse_number(mismatch.actual);
    if (recomputed ? !std::isfinite(recomputed->value)
                   : marks_failure(mismatch.actual) || is_missing_value(mismatch.actual)) {
      --all.standings.differ;
      ++all.standings.run_failed;
      continue;
    }
    Discrepancy found{.row = mismatch.row,
                      .column = mismatch.column,
                      .published = mismatch.expected,
                      .recomputed = mismatch.actual};
    if (published && recomputed) measure(*published, recomputed->value, found);
    all.listed.push_back(std::move(found));
  }
}

}  // namespace

std::optional<Standing> standing_of(const CellResult& cell) {
  if (cell.published.empty()) return std::nullopt;
  if (!cell.error.empty()) return Standing::run_failed;
  if (cell.paper == PaperVerdict::reproduced) return Standing::agrees;
  if (cell.paper != PaperVerdict::differs) return Standing::not_recomputed;
  return cell.fits_published_errors && cell.has_differing_errors ? Standing::follows
                                                                 : Standing::differs;
}

Standings& Standings::operator+=(const Standings& more) {
  agree += more.agree;
  differ += more.differ;
  follow += more.follow;
  not_recomputed += more.not_recomputed;
  run_failed += more.run_failed;
  return *this;
}

Discrepancies discrepancies_of(const SuiteResult& suite) {
  Discrepancies all;
  if (suite.table) add_cells(*suite.table, all);
  const bool has_cells =
      suite.table && std::ranges::any_of(suite.table->cells,
                                         [](const auto& cell) { return !cell.published.empty(); });
  for (const GoldenVerdict& verdict : suite.outputs) {
    if (!verdict.is_against_baseline && verdict.variant.empty())
      add_other_values(verdict.rest, has_cells, all);
  }
  if (suite.published && suite.published->is_drawn) {
    for (Discrepancy& one : all.listed) one.last_digits.reset();
  }
  return all;
}

}  // namespace reprove
