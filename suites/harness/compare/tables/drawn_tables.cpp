#include "reprove/harness/compare/tables/drawn_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "reprove/harness/compare/tables/table_comparison.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

// How far the row's values are from those of the plot, in units of what the drawing resolves.
double misfit_of(const AlignedTables& tables, std::size_t row, std::size_t actual_row) {
  double worst = 0;
  for (const ColumnPair& pair : tables.columns) {
    const auto want = tables.expected.number(row, pair.expected);
    if (!want) continue;
    const auto got = tables.actual.number(actual_row, pair.actual);
    if (!got || !std::isfinite(got->value)) return HUGE_VAL;
    const double error = tables.expected.data().drawn[pair.expected].at(want->value);
    if (error > 0) worst = std::max(worst, std::abs(got->value - want->value) / error);
  }
  return worst;
}

bool has_compared_point(const AlignedTables& tables, std::size_t row) {
  return std::ranges::any_of(tables.columns, [&](const ColumnPair& pair) {
    return !pair.is_key && !tables.expected.is_blank(row, pair.expected);
  });
}

// A point that is not finite cannot be drawn, so the plot's lack of it is no excuse.
void report_undrawn(const AlignedTables& tables, const std::vector<bool>& is_drawn,
                    Findings& findings) {
  const Table& actual = tables.actual;
  for (std::size_t row = 0; row < actual.row_count(); ++row) {
    for (std::size_t i = 0; i < tables.columns.size() && !is_drawn[row]; ++i) {
      const std::size_t column = tables.columns[i].actual;
      const auto number = actual.number(row, column);
      if (!actual.is_blank(row, column) && !(number && std::isfinite(number->value)))
        findings.add(Kind::not_finite,
                     fmt::format("{}: '{}' is not a finite number", actual.where(row, column),
                                 one_line(actual.text(row, column))));
    }
  }
  if (const auto count = static_cast<std::size_t>(std::ranges::count(is_drawn, false)); count > 0)
    findings.add(Kind::remark,
                 fmt::format("{} of {} not compared, because {} has no point there",
                             counted(count, "row"), actual.source(), tables.expected.source()));
}

}  // namespace

std::optional<Dataset> plot_named_like(const Dataset& expected, const Dataset& actual,
                                       const CompareOptions& options) {
  const Table* plot = expected.only_table();
  if (plot == nullptr || !plot->data().is_drawn()) return std::nullopt;
  const Table* table = actual.only_table();
  if (table == nullptr || !table->has_header()) return expected;
  const auto matches = align_columns(*plot, *table);
  const auto is_x = [&](const std::string& name) { return plot->find_column(name) == 0U; };
  if (matches[0] || std::ranges::count(matches, std::optional<std::size_t>(0)) > 0 ||
      std::ranges::any_of(Selection(options).names(), is_x))
    return expected;
  TableData data = plot->data();
  data.columns[0] = table->columns()[0];
  Dataset named = expected.with_table(Table(std::move(data)));
  named.notes.push_back(fmt::format("the column '{}' of {} was taken for the plot's '{}'",
                                    one_line(table->columns()[0]), table->source(),
                                    one_line(plot->columns()[0])));
  return named;
}

CompareOptions options_for_plot(const Table& plot, CompareOptions options) {
  options.is_published = true;
  if (!options.tolerances.overall.is_given()) options.tolerances.overall.printed = true;
  if (options.keys.empty() && options.interpolate.empty())
    options.keys = {unique_name(plot.columns(), 0)};
  return options;
}

std::vector<std::size_t> align_drawn_rows(const AlignedTables& tables, std::size_t actual_key,
                                          Findings& findings) {
  const Table& plot = tables.expected;
  std::multimap<double, std::size_t> by_x;
  for (std::size_t row = 0; row < tables.actual.row_count(); ++row) {
    const auto x = tables.actual.number(row, actual_key);
    if (x && std::isfinite(x->value)) by_x.emplace(x->value, row);
  }
  std::vector<std::size_t> actual_rows(plot.row_count(), AlignedTables::none);
  std::vector<bool> is_drawn(tables.actual.row_count());
  Strings missing;
  for (std::size_t row = 0; row < plot.row_count(); ++row) {
    if (!has_compared_point(tables, row)) continue;
    const double x = plot.finite_number(row, 0).value;
    const double error = plot.data().drawn[0].at(x);
    // There are several at a jump, and where points lie closer than the drawing resolves.
    double least = HUGE_VAL;
    for (auto next = by_x.lower_bound(x - error); next != by_x.end() && next->first <= x + error;
         ++next) {
      const double misfit = misfit_of(tables, row, next->second);
      if (actual_rows[row] != AlignedTables::none && misfit >= least) continue;
      least = misfit;
      actual_rows[row] = next->second;
    }
    if (actual_rows[row] == AlignedTables::none) {
      missing.push_back(fmt::format("{} ± {:.2g}", plot.text(row, 0), error));
    } else {
      is_drawn[actual_rows[row]] = true;
    }
  }
  if (!missing.empty())
    findings.add(Kind::missing,
                 fmt::format("{} missing from {}: {} = {}", counted(missing.size(), "row"),
                             tables.actual.source(), one_line(plot.columns()[0]),
                             one_line(join(missing), 120)));
  report_undrawn(tables, is_drawn, findings);
  return actual_rows;
}

}  // namespace reprove
