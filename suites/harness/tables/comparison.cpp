#include "reprove/harness/tables/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/tables/csv.hpp"
#include "reprove/harness/tables/labels.hpp"
#include "reprove/harness/tables/precision.hpp"
#include "reprove/harness/tables/row_matching.hpp"

namespace reprove {
namespace {

bool is_overflow(std::string_view text) {
  return !text.empty() && text.find_first_not_of("*#") == std::string_view::npos;
}

bool holds_text(const Table& table, std::size_t column) {
  bool has_text = false;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (table.number(row, column) || is_overflow(table.text(row, column))) return false;
    has_text = has_text || !table.is_blank(row, column);
  }
  return has_text;
}

struct ColumnPair {
  std::size_t expected = 0;
  std::size_t actual = 0;
  Tolerance tolerance;
  bool is_text = false;
  std::optional<ColumnPrecision> precision;
  std::size_t unexpected_values = 0;
};

class Comparer {
 public:
  Comparer(const Table& expected, const Table& actual, const CompareOptions& options)
      : expected_(expected), actual_(actual), options_(options) {}

  Comparison run() && {
    if (!pair_columns()) return std::move(result_);
    RowMatching rows = match_rows(expected_, expected_keys_, actual_, actual_keys_);
    result_.problems.insert(result_.problems.end(), rows.problems.begin(), rows.problems.end());
    for (row_ = 0; row_ < expected_.row_count(); ++row_) {
      actual_row_ = rows.actual_rows[row_];
      for (std::size_t i = 0; i < pairs_.size() && actual_row_ != RowMatching::none; ++i)
        compare_cell(i);
    }
    std::size_t numbers = 0;
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      numbers += pairs_[i].is_text ? 0 : result_.columns[i].compared;
      result_.compared += result_.columns[i].compared;
      result_.failed += result_.columns[i].failed;
      if (pairs_[i].unexpected_values == 0) continue;
      result_.notes.push_back(fmt::format("column '{}': {} not compared, because {} has none there",
                                          one_line(result_.columns[i].name),
                                          counted(pairs_[i].unexpected_values, "value"),
                                          expected_.source()));
    }
    if (numbers == 0 && result_.problems.empty())
      result_.problems.emplace_back("there are no numbers to compare");
    return std::move(result_);
  }

 private:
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
    for (const auto& [name, tolerance] : options_.tolerances.columns)
      std::ignore = expected_.column(name);
    for (const std::string& name : options_.ignored) {
      if (const auto column = actual_.find_column(name); column && !expected_.find_column(name)) {
        accounted_for[*column] = true;
      } else {
        skipped[expected_.column(name)] = true;
      }
    }
    for (const std::string& name : options_.keys) {
      const std::size_t column = expected_keys_.emplace_back(expected_.column(name));
      skipped[column] = matches[column].has_value();
      if (matches[column]) actual_keys_.push_back(*matches[column]);
    }

    Strings missing;
    for (std::size_t column = 0; column < matches.size(); ++column) {
      if (matches[column]) accounted_for[*matches[column]] = true;
      if (skipped[column]) continue;
      if (matches[column]) {
        add_pair(column, *matches[column]);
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

  void add_pair(std::size_t expected, std::size_t actual) {
    const std::string& name = expected_.columns()[expected];
    ColumnPair& pair = pairs_.emplace_back(ColumnPair{
        expected, actual, options_.tolerances.of(name), holds_text(expected_, expected)});
    if (pair.tolerance.printed) pair.precision.emplace(expected_, expected);
    result_.columns.push_back({name, pair.is_text ? "equal text" : pair.tolerance.describe()});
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
    }
  }

  void compare_cell(std::size_t i) {
    ColumnPair& pair = pairs_[i];
    ColumnComparison& column = result_.columns[i];
    const std::string_view expected_text = expected_.text(row_, pair.expected);
    const std::string_view actual_text = actual_.text(actual_row_, pair.actual);
    if (pair.is_text) {
      ++column.compared;
      const bool equal = without_formula_guard(expected_text) == without_formula_guard(actual_text);
      if (!equal) fail(i, HUGE_VAL, [] { return "the text differs"; });
      return;
    }

    const auto expected = expected_.number(row_, pair.expected);
    const auto actual = actual_.number(actual_row_, pair.actual);
    const bool nothing_expected =
        (!expected || row_ == 0) && expected_.is_blank(row_, pair.expected);
    if (nothing_expected && (actual ? !std::isinf(actual->value) : is_missing_value(actual_text))) {
      pair.unexpected_values += actual && !std::isnan(actual->value) ? 1 : 0;
      return;
    }
    ++column.compared;
    if (!nothing_expected && (!expected || !std::isfinite(expected->value))) {
      return fail(
          i, HUGE_VAL, [] { return "the expected value is not a finite number"; }, true);
    }
    if (nothing_expected || !actual || !std::isfinite(actual->value)) {
      return fail(i, HUGE_VAL, [&] {
        return is_missing_value(actual_text) ? "the value is missing" : "not a finite number";
      });
    }
    const double unit = pair.precision ? printed_unit(pair.precision->restored(*expected)) : 0;
    const double difference = std::abs(actual->value - expected->value);
    column.largest_difference = std::max(column.largest_difference, difference);
    if (pair.tolerance.accepts(expected->value, actual->value, unit)) return;
    const double allowed = pair.tolerance.allowance(expected->value, unit);
    fail(i, difference / allowed,
         [&] { return fmt::format("off by {:.3g}, and {:.3g} is allowed", difference, allowed); });
  }

  // The cause is only put into words for a cell that is kept.
  template <class Cause>
  void fail(std::size_t i, double severity, Cause cause, bool blame_expected = false) {
    const ColumnPair& pair = pairs_[i];
    ColumnComparison& column = result_.columns[i];
    auto& worst = result_.worst;
    ++column.failed;
    const bool worst_in_column = !column.worst || severity > column.worst->severity;
    const bool among_worst =
        worst.size() < options_.worst || (!worst.empty() && severity > worst.back().severity);
    if (!worst_in_column && !among_worst) return;

    const Mismatch mismatch{blame_expected ? expected_.where(row_, pair.expected)
                                           : actual_.where(actual_row_, pair.actual),
                            row_name(expected_, row_, expected_keys_),
                            column.name,
                            one_line(expected_.text(row_, pair.expected)),
                            one_line(actual_.text(actual_row_, pair.actual)),
                            cause(),
                            severity};
    if (worst_in_column) column.worst = mismatch;
    if (!among_worst) return;
    worst.insert(std::ranges::upper_bound(worst, severity, std::greater(), &Mismatch::severity),
                 mismatch);
    if (worst.size() > options_.worst) worst.pop_back();
  }

  const Table& expected_;
  const Table& actual_;
  const CompareOptions& options_;
  std::vector<std::size_t> expected_keys_;
  std::vector<std::size_t> actual_keys_;
  std::vector<ColumnPair> pairs_;
  std::size_t row_ = 0;
  std::size_t actual_row_ = 0;
  Comparison result_;
};

}  // namespace

Comparison compare(const Table& expected, const Table& actual, const CompareOptions& options) {
  return Comparer(expected, actual, options).run();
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
  for (const std::string& note : notes) text += "note: " + note + "\n";
  return printable(text);
}

}  // namespace reprove
