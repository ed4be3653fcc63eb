#include "reprove/harness/check/judge.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/check/baseline.hpp"
#include "reprove/harness/reading/pick.hpp"
#include "reprove/harness/tables/labels.hpp"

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

void compute(const Recipe<double>& recipe, const Runner& runner, CellResult& result) {
  try {
    result.computed = finite(runner.evaluate(recipe));
  } catch (const std::exception& error) {
    result.error = error.what();
    result.failures.push_back(result.error);
  }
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
  if (!cell.dropped_departures.empty()) {
    if (!agrees) result.reason = "Computed without " + join(cell.dropped_departures, " and ") + ".";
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

void turn_failures_into_notes(SuiteResult& result) {
  result.is_demonstration = true;
  for (const std::string& failure : result.failures()) result.notes.push_back(failure);
  result.other_failures.clear();
  for (ClaimResult& claim : result.claims) claim.failures.clear();
  if (!result.table) return;
  for (CellResult& cell : result.table->cells) cell.failures.clear();
}

}  // namespace

Judge::Judge(const Suite& suite) : suite_(suite), can_judge_(suite.failure.empty()) {
  if (!can_judge_) {
    failures_.push_back(suite.failure);
    return;
  }
  if (suite.table) notes_ = suite.table->notes;
  try {
    if (suite.table && suite.table->published)
      read_published(*suite.table, *suite.table->published);
  } catch (const Error& error) {
    errors_.emplace_back(error.what());
    published_.reset();
    can_judge_ = false;
  }
  try {
    baseline_ = read_baseline(suite);
    for (const std::string& note : baseline_ ? baseline_->table().data().all_notes() : Strings{})
      notes_.push_back(note + ".");
    if (baseline_ && suite.table && suite.table->coverage == Coverage::whole_output) {
      require_whole_output(suite.table->shape, *baseline_);
      require_known_blank_rows(*suite.table, *baseline_);
    }
    if (baseline_ && suite.table && suite.table->coverage == Coverage::part) {
      const std::size_t rows = baseline_->other_rows(suite.table->shape.rows).size();
      const std::size_t columns = baseline_->other_columns().size();
      if (rows + columns > 0)
        notes_.push_back(
            fmt::format("The baseline has {} and {} that this suite no longer computes.",
                        counted(rows, "row"), counted(columns, "column")));
    }
  } catch (const Error& error) {
    errors_.emplace_back(error.what());
  }
}

std::string Judge::row_in_words(const Strings& labels) const {
  return suite_.table->is_text ? fmt::format("'{}' in text line {}", labels.at(2), labels.at(0))
                               : join(labels);
}

void Judge::require_whole_output(const TableShape& shape, const GoldenTable& golden) {
  const auto fail = [&](std::string_view what, const Strings& names) {
    if (names.empty()) return;
    failures_.push_back(fmt::format("the output lacks {} of {}: {}", counted(names.size(), what),
                                    golden.table().source(), one_line(join(names, "; "), 300)));
  };
  Strings rows;
  for (const Strings& row : golden.other_rows(shape.rows)) rows.push_back(row_in_words(row));
  fail("row", rows);
  Strings columns = golden.other_columns();
  std::erase_if(columns, [&](const std::string& name) {
    return std::ranges::count(suite_.table->ignored_columns, label_key(name),
                              [](const std::string& c) { return label_key(c); }) > 0;
  });
  fail("column", columns);
}

// A new row with values fails at its cells. One without must not slip through.
void Judge::require_known_blank_rows(const TableSpec& spec, const GoldenTable& baseline) {
  const TableShape& shape = spec.shape;
  Strings rows;
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    const auto cells = std::span(spec.cells).subspan(shape.index(row, 0), shape.columns.size());
    const bool is_blank =
        std::ranges::none_of(cells, [](const Cell& cell) { return cell.recipe.has_value(); });
    if (is_blank && !baseline.has_row(shape.rows[row]))
      rows.push_back(row_in_words(shape.rows[row]));
  }
  if (rows.empty()) return;
  failures_.push_back(fmt::format("the output has {} that {} lacks: {}",
                                  counted(rows.size(), "row"), baseline.table().source(),
                                  one_line(join(rows, "; "), 300)));
}

void Judge::read_published(const TableSpec& spec, const Path& file) {
  const TableShape& shape = spec.shape;
  const bool is_whole = spec.coverage == Coverage::whole_output;
  const GoldenTable& golden = published_.emplace(read_golden(file, spec, spec.published_format),
                                                 shape.row_keys, shape.columns, true);
  for (const std::string& note : golden.table().data().all_notes()) notes_.push_back(note + ".");
  for (std::size_t column = 0; column < shape.columns.size(); ++column) {
    if (golden.has_column(column)) continue;
    if (!is_whole) {
      throw Error("{}: no column '{}'; it has: {}", file.string(), one_line(shape.columns[column]),
                  one_line(join(golden.table().columns()), 500));
    }
    notes_.push_back(fmt::format("The output's column '{}' is not in the published table.",
                                 one_line(shape.columns[column])));
  }
  std::size_t values = 0;
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    if (!golden.has_row(shape.rows[row])) {
      const std::string missing =
          fmt::format("{}: no row '{}'", file.string(), one_line(shape.row_label(row)));
      if (!is_whole) throw Error("{}", missing);
      failures_.push_back(missing + ", which the output has");
    }
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
      const bool has_value = golden.find(shape.rows[row], column).has_value();
      values += has_value ? 1 : 0;
      if (has_value || spec.coverage != Coverage::exact) continue;
      throw Error("{}: no value at {}", file.string(), shape.cell_name(shape.index(row, column)));
    }
  }
  if (values == 0) {
    throw Error(
        "{} has no value for any of the suite's cells, so 0 to compare; its columns are: {}",
        file.string(), one_line(join(golden.table().columns()), 500));
  }
  if (is_whole) return require_whole_output(shape, golden);

  published_rows_left_out_ = golden.other_rows(shape.rows);
  if (spec.coverage == Coverage::exact && !published_rows_left_out_.empty()) {
    throw Error("{}: an extra row '{}'", file.string(),
                one_line(join(published_rows_left_out_[0])));
  }
  if (const Strings others = golden.other_columns(); !others.empty()) {
    notes_.push_back("Published columns that this suite does not compute: " + join(others) + ".");
  }
}

TableResult Judge::golden_values(const TableSpec& spec) const {
  TableResult table{.shape = spec.shape,
                    .has_published = spec.published.has_value(),
                    .published_tolerance = spec.published_tolerance};
  auto& rows = table.shape.rows;
  rows.insert(rows.end(), published_rows_left_out_.begin(), published_rows_left_out_.end());
  for (const Strings& row : rows) {
    for (std::size_t column = 0; column < spec.shape.columns.size(); ++column) {
      const Cell* cell =
          table.cells.size() < spec.cells.size() ? &spec.cells[table.cells.size()] : nullptr;
      CellResult& result = table.cells.emplace_back();
      if (const auto entry = published_ ? published_->find(row, column) : std::nullopt) {
        result.published = entry->text;
        result.printed = entry->number;
      }
      if (cell == nullptr) continue;
      result.is_blank = spec.coverage == Coverage::whole_output && !cell->recipe;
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
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const Cell& cell = spec.cells[i];
    const std::string& column = spec.shape.columns[i % spec.shape.columns.size()];
    CellResult& result = table.cells[i];
    result.departures = cell.departures;
    result.dropped_departures = cell.dropped_departures;
    if (result.is_blank) {
      if (result.baseline_value || !result.published.empty())
        result.failures.emplace_back("the output has no value here");
      continue;
    }
    if (cell.recipe && can_judge_) compute(*cell.recipe, runner, result);
    judge_against_paper(cell, spec.published_tolerance.of(column), result);
    judge_against_baseline(spec.baseline_tolerance.of(column), result);
    if (result.baseline == BaselineVerdict::missing && baseline_ && result.computed)
      result.failures.emplace_back(no_baseline_value);
  }
  return table;
}

ClaimResult Judge::judge_claim(const Claim& claim, const Runner& runner) const {
  ClaimResult result{claim.id, claim.origin, claim.statement, claim.criterion, claim.remark};
  if (!claim.recipe || !can_judge_) return result;
  try {
    const Finding finding = runner.evaluate(*claim.recipe);
    for (const Measure& measure : finding.measures) finite(measure.value);
    result.paper = finding.verdict;
    result.measures = finding.measures;
  } catch (const std::exception& error) {
    result.paper = ClaimVerdict::inconclusive;
    result.error = error.what();
    result.failures.push_back(result.error);
    return result;
  }
  if (result.paper != claim.expected) {
    Strings measured;
    for (const Measure& measure : result.measures)
      measured.push_back(fmt::format("{}: {:.4g}", measure.name, measure.value));
    result.failures.push_back(fmt::format("{} ({}), and '{}' was expected. {}", name(result.paper),
                                          join(measured, "; "), name(claim.expected),
                                          claim.criterion));
  }
  if (suite_.table) return result;  // the baseline is the table's

  result.baseline = baseline_ ? BaselineVerdict::same : BaselineVerdict::missing;
  for (std::size_t i = 0; baseline_ && i < result.measures.size(); ++i) {
    const Measure& measure = result.measures[i];
    const auto entry = baseline_->find({claim.id, measure.name}, 0);
    if (entry && measure.tolerance.accepts(entry->number.value, measure.value)) continue;
    result.baseline = entry ? BaselineVerdict::changed : BaselineVerdict::missing;
    result.failures.push_back(
        measure.name + ": " +
        (entry ? baseline_change(entry->number.value, measure.value, measure.tolerance)
               : std::string(no_baseline_value)));
  }
  return result;
}

SuiteResult Judge::judge(const Runner& runner) const {
  SuiteResult result{.id = suite_.id,
                     .title = suite_.title,
                     .caption = suite_.caption,
                     .origin = suite_.origin,
                     .notes = notes_,
                     .errors = errors_,
                     .other_failures = failures_};
  for (const std::string& cause : runner.refusals(jobs_of(suite_))) result.errors.push_back(cause);
  if (suite_.baseline) result.golden_files.push_back(table_name(*suite_.baseline).file);
  if (suite_.table && suite_.table->published)
    result.golden_files.push_back(table_name(*suite_.table->published).file);
  if (suite_.table) result.table = judge_table(*suite_.table, runner);
  for (const Claim& claim : suite_.claims) result.claims.push_back(judge_claim(claim, runner));
  if (!can_judge_) return result;

  if (suite_.baseline && !baseline_ && errors_.empty() && !suite_.baseline_is_optional) {
    result.other_failures.push_back(fmt::format(
        "the baseline {} is missing; `reprove accept` makes it", suite_.baseline->string()));
  }
  if (!baseline_ && result.tally().differ_as_declared > 0)
    result.notes.emplace_back(
        "Without a baseline, a known difference passes whatever its size; `reprove accept` pins "
        "it.");
  if (result.table && suite_.table->figures) result.figures = suite_.table->figures(*result.table);
  for (const auto& figure : suite_.figures) {
    try {
      result.figures.push_back(runner.evaluate(figure));
    } catch (const std::exception& error) {
      result.other_failures.push_back(fmt::format("a figure has no data: {}", error.what()));
    }
  }
  if (suite_.is_demonstration) turn_failures_into_notes(result);
  return result;
}

}  // namespace reprove
