#include "reprove/harness/tables/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/tables/cell_comparison.hpp"
#include "reprove/harness/tables/interpolation.hpp"
#include "reprove/harness/tables/labels.hpp"
#include "reprove/harness/tables/left_out.hpp"
#include "reprove/harness/tables/row_matching.hpp"
#include "reprove/harness/tables/settle.hpp"

namespace reprove {
namespace {

Table settled_by(const Table& table, const Table& other, const CompareOptions& options) {
  Known known = Known::from(other);
  known.names = options.keys;
  known.names.insert(known.names.end(), options.ignored.begin(), options.ignored.end());
  for (const auto& [name, tolerance] : options.tolerances.columns) known.names.push_back(name);
  return settled(table, known);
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

  // False if the rows cannot be matched.
  bool pair_columns() {
    const auto matches = column_matches();
    std::vector<bool> skipped(matches.size());
    std::vector<bool> accounted_for(actual_.columns().size());
    std::vector<const Tolerance*> tolerances(matches.size(), &options_.tolerances.overall);
    for (const auto& [name, tolerance] : options_.tolerances.columns)
      tolerances[named_column(expected_, name)] = &tolerance;
    for (const std::string& name : options_.ignored) {
      if (!columns_named(actual_, name).empty() && columns_named(expected_, name).empty()) {
        accounted_for[named_column(actual_, name)] = true;
      } else {
        skipped[named_column(expected_, name)] = true;
      }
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

std::string Comparison::describe() const {
  std::string text = fmt::format("{}: {} compared, {} out of tolerance\n",
                                 passed() ? "ok" : "FAILED", counted(compared, "cell"), failed);
  for (const std::string& problem : problems) text += "  " + problem + "\n";
  for (const Mismatch& mismatch : worst) text += "  " + mismatch.describe() + "\n";
  if (failed > worst.size())
    text += fmt::format("  and {} more, none worse\n", failed - worst.size());
  for (const std::string& warning : warnings) text += "warning: " + warning + "\n";
  for (const std::string& note : notes) text += "note: " + note + "\n";
  return printable(text);
}

}  // namespace reprove
