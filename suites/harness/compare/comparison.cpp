#include "reprove/harness/compare/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/compare/tables/cell_comparison.hpp"
#include "reprove/harness/compare/tables/interpolation.hpp"
#include "reprove/harness/compare/tables/row_matching.hpp"
#include "reprove/harness/compare/text/left_out.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/settle.hpp"

namespace reprove {
namespace {

Table settled_by(const Table& table, const Table& other, const CompareOptions& options) {
  Known known = Known::from(other);
  known.names = options.keys;
  for (const Strings& more : {options.ignored, options.fields})
    known.names.insert(known.names.end(), more.begin(), more.end());
  for (const auto& [name, tolerance] : options.tolerances.columns) known.names.push_back(name);
  return settled(table, known);
}

// Throws Error unless it is one column's name, or a pattern that fits some.
std::vector<std::size_t> columns_for(const Table& table, const std::string& name) {
  const std::vector<std::size_t> fitting = columns_fitting(table.columns(), name);
  return columns_named(table, name).empty() && !fitting.empty()
             ? fitting
             : std::vector{named_column(table, name)};
}

class Comparer {
 public:
  Comparer(const Table& expected, const Table& actual, const CompareOptions& options)
      : expected_(settled_by(expected, actual, options)),
        actual_(settled_by(actual, expected_, options)),
        options_(options) {}

  Comparison run() && {
    if (pair_columns()) {
      RowMatching rows = match_rows(expected_, expected_keys_, actual_, actual_keys_);
      result_.problems.insert(result_.problems.end(), rows.problems.begin(), rows.problems.end());
      compare_cells({expected_, actual_, pairs_, std::move(rows.actual_rows), expected_keys_},
                    options_.worst, result_);
    }
    name_what_was_left_out();
    return std::move(result_);
  }

 private:
  void name_what_was_left_out() {
    for (const Strings& notes :
         {expected_.data().notes, actual_.data().notes,
          differing_lines(expected_.data().lines_left_out(), expected_.source(),
                          actual_.data().lines_left_out(), actual_.source())}) {
      for (const std::string& note : notes) {
        if (std::ranges::count(result_.notes, note) == 0) result_.notes.push_back(note);
      }
    }
  }

  [[nodiscard]] std::vector<std::optional<std::size_t>> column_matches() const {
    Strings names;
    for (const std::string& name : expected_.columns())
      names.push_back(with_decimal_point(name, expected_.decimal_mark()));
    if (expected_.has_header() && actual_.has_header()) {
      auto matches = match_columns(names, actual_);
      for (std::size_t i = 0; i < matches.size() && expected_.header_may_be_data(); ++i) {
        if (matches[i] != i) matches[i].reset();  // values that change places have changed
      }
      return matches;
    }
    std::vector<std::optional<std::size_t>> matches(names.size());
    for (std::size_t i = 0; i < std::min(names.size(), actual_.columns().size()); ++i)
      matches[i] = i;
    return matches;
  }

  std::vector<bool> columns_not_asked_for() {
    std::vector<bool> skipped(expected_.columns().size(), !options_.fields.empty());
    for (const std::string& name : options_.fields) {
      for (const std::size_t column : columns_for(expected_, name)) skipped[column] = false;
    }
    Strings names;
    for (std::size_t column = 0; column < skipped.size(); ++column) {
      if (skipped[column]) names.push_back("'" + one_line(expected_.columns()[column]) + "'");
    }
    if (!names.empty()) result_.notes.push_back("not compared, as the options ask: " + join(names));
    return skipped;
  }

  // False if the rows cannot be matched.
  bool pair_columns() {
    const auto matches = column_matches();
    std::vector<bool> skipped = columns_not_asked_for();
    std::vector<bool> accounted_for(actual_.columns().size());
    std::vector<const Tolerance*> tolerances(matches.size(), &options_.tolerances.overall);
    for (const bool by_pattern : {true, false}) {  // a name wins, as it does for a field
      for (const auto& [name, tolerance] : options_.tolerances.columns) {
        if (columns_named(expected_, name).empty() != by_pattern) continue;
        for (const std::size_t column : columns_for(expected_, name))
          tolerances[column] = &tolerance;
      }
    }
    for (const std::string& name : options_.ignored) {
      const bool is_expected = !columns_named(expected_, name).empty() ||
                               !columns_fitting(expected_.columns(), name).empty();
      const bool is_extra = !is_expected && !columns_named(actual_, name).empty();
      if (!is_expected && !is_extra && is_pattern(name)) continue;
      for (const std::size_t column : columns_for(is_extra ? actual_ : expected_, name))
        (is_extra ? accounted_for : skipped)[column] = true;
    }
    for (const std::string& name : options_.keys) {
      const std::size_t column = expected_keys_.emplace_back(named_column(expected_, name));
      skipped[column] = matches[column].has_value();
      if (matches[column]) actual_keys_.push_back(*matches[column]);
    }

    Strings missing;
    for (std::size_t column = 0; column < matches.size(); ++column) {
      if (matches[column]) accounted_for[*matches[column]] = true;
      if (skipped[column]) continue;
      if (matches[column]) {
        pairs_.push_back({column, *matches[column], *tolerances[column]});
      } else {
        missing.push_back("'" + expected_.columns()[column] + "'");
      }
    }
    Strings extra;
    for (std::size_t column = 0; column < accounted_for.size(); ++column) {
      if (!accounted_for[column]) extra.push_back("'" + actual_.columns()[column] + "'");
    }
    report_columns(missing, extra, missing.size() == matches.size());
    return actual_keys_.size() == expected_keys_.size();
  }

  void report_columns(const Strings& missing, const Strings& extra, bool none_in_common) {
    const auto list = [](const Strings& names) { return one_line(join(names), 400); };
    if (none_in_common) {
      result_.problems.push_back(fmt::format("no column in common: {} has {}, and {} has {}",
                                             expected_.source(), list(missing), actual_.source(),
                                             list(extra)));
      return;
    }
    if (!missing.empty()) {
      result_.problems.push_back(fmt::format("{} missing from {}: {}",
                                             counted(missing.size(), "column"), actual_.source(),
                                             list(missing)));
    }
    if (!extra.empty()) {
      result_.notes.push_back(fmt::format("{} in {}, not compared: {}",
                                          counted(extra.size(), "extra column"), actual_.source(),
                                          list(extra)));
    }
    if (expected_.has_header() != actual_.has_header()) {
      result_.notes.emplace_back("one table has no header, so columns were matched by position");
      const TableData& unnamed = expected_.has_header() ? actual_.data() : expected_.data();
      if (unnamed.unplaced_header > 0) result_.notes.push_back(unnamed.about_unplaced_header());
    }
  }

  const Table expected_;
  const Table actual_;
  const CompareOptions& options_;
  std::vector<std::size_t> expected_keys_;
  std::vector<std::size_t> actual_keys_;
  std::vector<ColumnPair> pairs_;
  Comparison result_;
};

}  // namespace

Comparison compare(const Table& expected, const Table& actual, const CompareOptions& options) {
  if (options.interpolate.empty()) return Comparer(expected, actual, options).run();
  CompareOptions by_point = options;
  std::erase(by_point.keys, options.interpolate);
  by_point.keys.push_back(options.interpolate);
  const Table points = settled_by(expected, actual, by_point);
  const Table profile = settled_by(actual, points, by_point);
  const Interpolated read =
      interpolated(profile, points, by_point.keys, options.ignored, options.tolerances);
  Comparison result = Comparer(points, read.table, by_point).run();
  for (const Strings& more : {read.beyond, read.undefined})
    result.problems.insert(result.problems.begin(), more.begin(), more.end());
  result.warnings = read.warnings;
  result.notes.push_back(fmt::format("the {} of {} were read linearly at the expected points",
                                     counted(profile.row_count(), "row"), profile.source()));
  for (const std::string& note : profile.data().all_notes()) result.notes.push_back(note);
  return result;
}

std::string Mismatch::describe() const {
  return fmt::format("{} ({}): expected '{}', got '{}': {}", place, row, expected, actual, cause);
}

std::string ColumnComparison::describe(const std::string& unit) const {
  return fmt::format("{}: {} of {} out of tolerance ({}); the largest difference is {:.3g}",
                     one_line(name, 200), failed, counted(compared, unit), tolerance,
                     largest_difference);
}

std::string Comparison::describe() const {
  std::string text = fmt::format("{}: {} compared, {} out of tolerance\n",
                                 passed() ? "ok" : "FAILED", counted(compared, unit), failed);
  for (const std::string& error : errors) text += "  could not compare: " + error + "\n";
  for (const std::string& problem : problems) text += "  " + problem + "\n";
  for (const ColumnComparison& column : columns) {  // so that no field hides behind a worse one
    if (unit != "cell" && column.failed > 0) text += "  " + column.describe(unit) + "\n";
  }
  for (const Mismatch& mismatch : worst) text += "  " + mismatch.describe() + "\n";
  if (failed > worst.size())
    text += fmt::format("  and {} more, none worse\n", failed - worst.size());
  for (const ColumnComparison& column : columns) {
    if (column.relative_l2)
      text += fmt::format("{}: {:.3g} relative in the L2 norm\n", one_line(column.name),
                          *column.relative_l2);
  }
  for (const std::string& warning : warnings) text += "warning: " + warning + "\n";
  for (const std::string& note : notes) text += "note: " + note + "\n";
  return printable(text);
}

}  // namespace reprove
