#include "reprove/harness/compare/tables/cell_comparison.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/compare/tables/row_matching.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove {
namespace {

/// What became of a column's cells, beyond passing and failing.
struct Account {
  ColumnComparison column;
  std::size_t texts = 0;              ///< compared as text
  std::size_t unexpected_values = 0;  ///< where a blank was expected
  std::size_t lone_asides = 0;        ///< a rate or the like beside the number on one side

  void add(const Account& other) {
    column.compared += other.column.compared;
    column.failed += other.column.failed;
    column.largest_difference =
        std::max(column.largest_difference, other.column.largest_difference);
    if (other.column.worst &&
        (!column.worst || other.column.worst->severity > column.worst->severity))
      column.worst = other.column.worst;
    texts += other.texts;
    unexpected_values += other.unexpected_values;
    lone_asides += other.lone_asides;
  }
};

/// What only a whole column of the expected table can tell. It is found when first asked for.
class ColumnFacts {
 public:
  explicit ColumnFacts(const Table& table) : table_(table) {}

  bool has_numbers(std::size_t column) {
    const std::lock_guard lock(mutex_);
    const auto [entry, is_new] = has_numbers_.try_emplace(column, false);
    bool all_failed = is_new;
    for (std::size_t row = 0; is_new && !entry->second && row < table_.row_count(); ++row) {
      entry->second = table_.number(row, column).has_value();
      all_failed = all_failed && is_error_mark(table_.text(row, column));
    }
    entry->second = entry->second || all_failed;
    return entry->second;
  }

  double printed_unit_of(const Number& number, std::size_t column) {
    std::call_once(measured_, [&] { precisions_ = ColumnPrecision::of_all(table_); });
    return printed_unit(precisions_[column].restored(number));
  }

 private:
  const Table& table_;
  std::mutex mutex_;
  std::map<std::size_t, bool> has_numbers_;
  std::once_flag measured_;
  std::vector<ColumnPrecision> precisions_;
};

/// Compares a range of rows.
class Batch {
 public:
  Batch(const MatchedTables& tables, ColumnFacts& facts, std::size_t limit)
      : accounts(tables.columns.size()),
        tables_(tables),
        expected_(tables.expected.data()),
        actual_(tables.actual.data()),
        facts_(facts),
        limit_(limit) {}

  void compare_rows(std::size_t begin, std::size_t end) {
    for (row_ = begin; row_ < end; ++row_) {
      actual_row_ = tables_.actual_rows[row_];
      for (i_ = 0; i_ < accounts.size() && actual_row_ != RowMatching::none; ++i_) {
        if (!passes_at_a_glance()) compare_cell();
      }
    }
    expected_.rows->set_aside(expected_.first_row + begin, expected_.first_row + end);
    if (tables_.actual_rows[begin] == begin && tables_.actual_rows[end - 1] == end - 1)
      actual_.rows->set_aside(actual_.first_row + begin, actual_.first_row + end);
  }

  std::vector<Account> accounts;
  std::vector<Mismatch> worst;

 private:
  [[nodiscard]] const ColumnPair& pair() const { return tables_.columns[i_]; }
  [[nodiscard]] std::string_view expected_text() const {
    return expected_.text(row_, pair().expected);
  }
  [[nodiscard]] std::string_view actual_text() const {
    return actual_.text(actual_row_, pair().actual);
  }
  ColumnComparison& column() { return accounts[i_].column; }

  // Nearly every cell of a large table ends here. It never passes what compare_cell() would not.
  bool passes_at_a_glance() {
    if (expected_.decimal != DecimalMark::point || actual_.decimal != DecimalMark::point)
      return false;
    const std::string_view want = expected_text();
    const std::string_view got = actual_text();
    const auto expected = plain_value(want);
    if (!expected) return false;
    if (want != got) {
      const auto actual = plain_value(got);
      const Tolerance& tolerance = pair().tolerance;
      if (!actual || !tolerance.accepts(*expected, *actual) ||
          (!tolerance.is_given() && std::abs(*expected) > 1e8 &&
           *expected == std::floor(*expected)))
        return false;
      column().largest_difference =
          std::max(column().largest_difference, std::abs(*actual - *expected));
    }
    ++column().compared;
    return true;
  }

  void compare_cell() {
    const auto expected = expected_.cell(row_, pair().expected);
    const auto actual = actual_.cell(actual_row_, pair().actual);
    if ((!expected || row_ == 0) && tables_.expected.is_blank(row_, pair().expected))
      return compare_with_blank(actual);
    if (!expected) return compare_text();
    const Tolerance& tolerance = pair().tolerance;
    const double unit =
        tolerance.printed ? facts_.printed_unit_of(expected->number, pair().expected) : 0;
    const Word got{actual_text(), actual ? std::optional(actual->number) : std::nullopt};
    fail_if(judge_number({expected_text(), expected->number}, got, unit, tolerance, column()));
    if (actual) compare_asides(expected->aside, actual->aside);
  }

  void compare_asides(std::string_view want, std::string_view got) {
    if (want == got && !has_digit(want)) return;
    if (want.empty() || got.empty() || (!has_digit(want) && has_digit(got))) {
      ++accounts[i_].lone_asides;
    } else if (!compare_words(want, got)) {
      fail_if(Difference{"what stands beside the number differs"});
    }
  }

  void compare_with_blank(const std::optional<CellNumber>& actual) {
    if (actual ? !std::isinf(actual->number.value) : is_missing_value(actual_text())) {
      accounts[i_].unexpected_values += actual && !std::isnan(actual->number.value) ? 1 : 0;
      return;
    }
    ++column().compared;
    fail_if(Difference{facts_.has_numbers(pair().expected) ? "not a finite number"
                                                           : "the text differs"});
  }

  void compare_text() {
    const std::string_view want = without_formula_guard(expected_text());
    const std::string_view got = without_formula_guard(actual_text());
    // Among words, "***" and "diverged" may be words too.
    if (marks_failure(want) &&
        ((is_error_mark(want) && want.size() > 3) || facts_.has_numbers(pair().expected)))
      return fail_if(judge_number({want}, {got}, pair().tolerance, column()));
    if (is_compound(want) && compare_words(want, got)) return;
    ++column().compared;
    ++accounts[i_].texts;
    const auto grid = want == got ? std::vector<double>{} : grid_sides(want);
    if (want != got && (grid.empty() || grid != grid_sides(got)))
      fail_if(Difference{"the text differs"});
  }

  // False, and nothing is judged, unless only their numbers differ. Brackets and commas may.
  bool compare_words(std::string_view want, std::string_view got) {
    const auto words_in = [](std::string_view text, DecimalMark mark) {
      std::vector<Word> words = words_of(text, mark);
      std::erase_if(words, [](const Word& word) {
        return is_among(word.text, {"(", ")", "[", "]", ","});
      });
      return words;
    };
    const std::vector<Word> expected = words_in(want, expected_.decimal);
    const std::vector<Word> actual = words_in(got, actual_.decimal);
    const auto is_alike = [](const Word& a, const Word& b) {
      return a.number ? b.number.has_value() : a.text == b.text;
    };
    if (!std::ranges::equal(expected, actual, is_alike)) return false;
    for (std::size_t i = 0; i < expected.size(); ++i) {
      if (expected[i].number)
        fail_if(judge_number(expected[i], actual[i], pair().tolerance, column()));
    }
    return true;
  }

  void fail_if(const std::optional<Difference>& difference) {
    if (!difference) return;
    record(*difference, limit_, column(), worst, [&] {
      return Mismatch{
          difference->blames_expected ? tables_.expected.where(row_, pair().expected)
                                      : tables_.actual.where(actual_row_, pair().actual),
          row_name(tables_.expected, row_, tables_.keys), expected_.columns[pair().expected],
          one_line(expected_text()), one_line(actual_text())};
    });
  }

  const MatchedTables& tables_;
  const TableData& expected_;
  const TableData& actual_;
  ColumnFacts& facts_;
  std::size_t limit_;
  std::size_t row_ = 0;
  std::size_t actual_row_ = 0;
  std::size_t i_ = 0;
};

Norms norms_of(const MatchedTables& tables, const ColumnPair& pair) {
  Norms norms;
  for (std::size_t row = 0; row < tables.expected.row_count(); ++row) {
    if (tables.actual_rows[row] == RowMatching::none) continue;
    const auto expected = tables.expected.number(row, pair.expected);
    const auto actual = tables.actual.number(tables.actual_rows[row], pair.actual);
    if (expected && actual) norms.add(expected->value, actual->value);
  }
  return norms;
}

void add_column(const MatchedTables& tables, const ColumnPair& pair, const Account& account,
                Comparison& result) {
  ColumnComparison& column = result.columns.emplace_back(account.column);
  const bool is_text = account.texts > 0 && account.texts == column.compared;
  column.name = tables.expected.columns()[pair.expected];
  column.tolerance = is_text ? "equal text" : pair.tolerance.describe();
  result.compared += column.compared;
  result.failed += column.failed;
  const auto note = [&](std::size_t count, std::string_view noun, const std::string& what) {
    if (count > 0)
      result.notes.push_back(
          fmt::format("column '{}': {} {}", one_line(column.name), counted(count, noun), what));
  };
  note(account.unexpected_values, "value",
       "not compared, because " + tables.expected.source() + " has none there");
  note(is_text ? 0 : account.texts, "cell", "among its numbers compared as text");
  note(account.lone_asides, "cell",
       "with more beside the number, which was not compared, because the other side lacks it");
}

}  // namespace

void compare_cells(MatchedTables tables, std::size_t worst, Comparison& result) {
  const std::vector<ColumnPair> as_given = tables.columns;
  std::vector<Account> accounts(as_given.size());
  for (std::size_t i = 0; i < as_given.size(); ++i) {
    if (!Norms::are_needed_by(as_given[i].tolerance)) continue;
    const Norms norms = norms_of(tables, as_given[i]);
    tables.columns[i].tolerance = norms.resolved(as_given[i].tolerance);
    if (as_given[i].tolerance.l2) accounts[i].column.relative_l2 = norms.relative_l2();
  }
  const std::size_t rows = tables.expected.row_count();
  const std::size_t size =
      std::max<std::size_t>(tables.expected.data().rows->rows_in_a_batch(), 100);
  ColumnFacts facts(tables.expected);
  std::vector<Batch> batches((rows + size - 1) / size, Batch(tables, facts, worst));
  const auto work = [&](std::size_t i) {
    batches[i].compare_rows(i * size, std::min(rows, (i + 1) * size));
  };
  batches.size() == 1 ? work(0) : in_parallel(batches.size(), core_count(), work);

  for (const Batch& batch : batches) {
    for (std::size_t i = 0; i < accounts.size(); ++i) accounts[i].add(batch.accounts[i]);
    for (const Mismatch& mismatch : batch.worst) keep_among_worst(mismatch, worst, result.worst);
  }
  std::size_t texts = 0;
  for (std::size_t i = 0; i < accounts.size(); ++i) {
    add_column(tables, as_given[i], accounts[i], result);
    texts += accounts[i].texts;
  }
  if (result.compared == texts && result.problems.empty()) result.problems.emplace_back(no_numbers);
}

}  // namespace reprove
