// The cells of two tables, once their rows and columns have been aligned.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/compare/tables/block_tolerances.hpp"
#include "reprove/harness/compare/tables/table_comparison.hpp"
#include "reprove/harness/compare/text/word_lines.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {
namespace {

/// What became of a column's cells, beyond passing and failing.
struct Account {
  ColumnComparison column;
  std::size_t unstated = 0;                  ///< values where a paper has none
  std::size_t dates = 0;                     ///< that differ
  std::array<std::size_t, 2> lone_asides{};  ///< a rate or the like beside the number, by side

  void add(const Account& other) {
    column.add(other.column);
    unstated += other.unstated;
    dates += other.dates;
    for (const std::size_t side : {0, 1}) lone_asides.at(side) += other.lone_asides.at(side);
  }
};

/// What only a whole column can tell. It is found when first asked for.
class ColumnFacts {
 public:
  struct Content {
    bool has_numbers = false;  ///< or nothing but error marks
    bool has_asides = false;
  };

  Content content(const Table& table, std::size_t column) {
    const std::lock_guard lock(mutex_);
    const auto [entry, is_new] = contents_.try_emplace({&table, column});
    Content& found = entry->second;
    bool all_failed = is_new;
    for (std::size_t row = 0; is_new && row < table.row_count(); ++row) {
      const auto cell = table.data().cell(row, column);
      found = {found.has_numbers || cell, found.has_asides || (cell && has_digit(cell->aside))};
      all_failed = all_failed && is_error_mark(table.text(row, column));
    }
    found.has_numbers = found.has_numbers || all_failed;
    return found;
  }

  double printed_unit_of(const Number& number, const Table& expected, std::size_t column) {
    std::call_once(measured_, [&] { precisions_ = ColumnPrecision::of_all(expected); });
    return printed_unit(precisions_[column].restored(number));
  }

 private:
  std::mutex mutex_;
  std::map<std::pair<const Table*, std::size_t>, Content> contents_;
  std::once_flag measured_;
  std::vector<ColumnPrecision> precisions_;
};

/// Compares a range of rows.
class RowBatch {
 public:
  RowBatch(const AlignedTables& tables, const BlockTolerances& blocks, ColumnFacts& facts,
           const Findings& findings)
      : accounts(tables.columns.size()),
        tables_(tables),
        blocks_(blocks),
        expected_(tables.expected.data()),
        actual_(tables.actual.data()),
        facts_(facts),
        findings_(findings),
        may_glance_(expected_.decimal == DecimalMark::point &&
                    actual_.decimal == DecimalMark::point && !findings.observer.follows_words()) {}

  void compare_rows(std::size_t begin, std::size_t end) {
    std::size_t end_of_block = begin;
    for (row_ = begin; row_ < end; ++row_) {
      if (row_ == end_of_block) end_of_block = blocks_.fill_in(row_, for_cells_);
      actual_row_ = tables_.actual_rows[row_];
      for (i_ = 0; i_ < accounts.size() && actual_row_ != AlignedTables::none; ++i_) {
        if (pair().is_key) {
          compare_key();
        } else if (!may_glance_ || row_ >= tables_.first_summary || !passes_at_a_glance()) {
          compare_cell();
        }
      }
    }
    if (end - begin < expected_.rows->rows_in_a_batch()) return;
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
    const std::string_view want = expected_text();
    const std::string_view got = actual_text();
    const auto expected = plain_value(want);
    if (!expected) return false;
    if (want != got) {
      const auto actual = plain_value(got);
      const bool may_be_long_count =
          std::abs(*expected) > (pair().tolerance.is_given() ? 9e15 : 1e8) &&
          *expected == std::floor(*expected);
      if (!actual || may_be_long_count || !for_cells_[i_].accepts(*expected, *actual)) return false;
      column().largest_difference =
          std::max(column().largest_difference, std::abs(*actual - *expected));
    }
    column().peak = std::max(column().peak, std::abs(*expected));
    ++column().compared;
    return true;
  }

  // It has been matched without regard to letter case, and NaN with NaN.
  void compare_key() {
    const Word want{expected_text()};
    const Word got{actual_text()};
    if (findings_.is_published() || plain_value(want.text)) return;
    if (std::isnan(parse_number(want.text).value_or(Number{}).value) ||
        (marks_failure(want.text) && want.text.size() > 3)) {
      compare_cell();
    } else if (want.text != got.text && lower_case(want.text) == lower_case(got.text) &&
               !parse_number(want.text)) {
      count_text(want, got, Difference{"the letter case differs"});
    }
  }

  void compare_cell() {
    const auto expected = expected_.cell(row_, pair().expected);
    const auto actual = actual_.cell(actual_row_, pair().actual);
    Word want{without_formula_guard(expected_text())};
    Word got{without_formula_guard(actual_text())};
    if (expected) want.number = expected->number;
    if (actual) got.number = actual->number;
    if ((!expected || row_ == 0) && tables_.expected.is_blank(row_, pair().expected))
      return compare_with_blank(want, got);
    // Among words, "***" and "diverged" may be words too.
    if (!expected && marks_failure(want.text) &&
        ((is_error_mark(want.text) && want.text.size() > 3) ||
         facts_.content(tables_.expected, pair().expected).has_numbers))
      want.number = Number{std::nan("")};
    if (!want.number) return compare_text(want, got);
    if (!actual && marks_failure(got.text)) got.number = Number{std::nan("")};
    judge(want, got,
          [&] { return facts_.printed_unit_of(*want.number, tables_.expected, pair().expected); });
    if (expected && actual) compare_asides({expected->aside, actual->aside});
  }

  void compare_with_blank(const Word& want, const Word& got) {
    if (tables_.actual.is_blank(actual_row_, pair().actual)) return;
    const bool is_nan = got.number && std::isnan(got.number->value);
    if (is_nan && (want.number || findings_.is_published())) return;  // no order, as NumPy has it
    if (findings_.is_published() && got.number && !is_not_finite(got)) {
      ++accounts[i_].unstated;
      return;
    }
    const bool has_failed = is_not_finite(got) || marks_failure(got.text);
    count_text(want, got, Difference{has_failed ? "not a finite number" : "no value was expected"});
  }

  // A paper's rates need not be recomputed, and it need not have the result's.
  void compare_asides(const std::array<std::string_view, 2>& asides) {
    if (asides[0].empty() && asides[1].empty()) return;
    const std::size_t side = asides[0].empty() ? 1 : 0;
    const std::string_view aside = asides.at(side);
    if (!asides.at(1 - side).empty()) {
      if (compare_words(asides[0], asides[1], true)) return;
    } else if (std::ranges::none_of(words_of(aside), is_not_finite)) {
      const bool is_mark = !has_digit(aside) &&
                           !(aside.starts_with('(') && (has_letter(aside) || contains(aside, "*")));
      const bool may_be_lone = !plain_value(aside) &&
                               (findings_.expects_bare_numbers || expected_.origin.is_in_document);
      const auto other = side == 0 ? facts_.content(tables_.actual, pair().actual)
                                   : facts_.content(tables_.expected, pair().expected);
      if (is_mark || (has_digit(aside) && may_be_lone && !other.has_asides)) {
        ++accounts[i_].lone_asides.at(side);
        return;
      }
    }
    count_text({expected_text()}, {actual_text()},
               Difference{"what stands beside the number differs"});
  }

  void compare_text(const Word& want, const Word& got) {
    const std::size_t before = column().compared;
    const bool is_plain_word =
        want.text == got.text && !has_digit(want.text) && !contains(want.text, " ");
    const auto grid = is_plain_word ? std::vector<double>{} : grid_sides(want.text);
    const bool agree = is_plain_word || (!grid.empty() && grid == grid_sides(got.text)) ||
                       compare_words(want.text, got.text, is_compound(want.text));
    if (column().compared == before)
      count_text(want, got, agree ? std::nullopt : std::optional(Difference{"the text differs"}));
  }

  // False, and nothing is judged, unless only their numbers differ. In a vector, brackets and
  // commas may differ too. In a label, whole numbers may not.
  bool compare_words(std::string_view want, std::string_view got, bool is_vector) {
    std::array lines{WordLine::of(want, expected_.decimal), WordLine::of(got, actual_.decimal)};
    for (WordLine& line : lines) {
      std::erase_if(line.words, [&](const Word& word) {
        return word.text == "$" || (is_vector && is_among(word.text, {"(", ")", "[", "]", ","}));
      });
    }
    const auto agree = [&](const Word& a, const Word& b) {
      return is_alike(a, b) &&
             (is_vector || !a.number || is_not_finite(a) || a.number->last_place != 0 ||
              b.number->last_place != 0 || a.number->value == b.number->value);
    };
    if (!std::ranges::equal(lines[0].words, lines[1].words, agree)) return false;
    if (lines[0].undated && want != got) ++accounts[i_].dates;
    for (std::size_t i = 0; i < lines[0].words.size(); ++i) {
      const Word& word = lines[0].words[i];
      if (word.number)
        judge(
            word, lines[1].words[i], [&] { return own_printed_unit(word); }, true);
    }
    return true;
  }

  // The column's peak and norm are those of its cells, so they say nothing of a number within one.
  template <class Unit>
  void judge(const Word& want, const Word& got, const Unit& unit, bool is_within_cell = false) {
    const Tolerance* own =
        findings_.observer.tolerance_at ? findings_.observer.tolerance_at(spot()) : nullptr;
    const Tolerance tolerance = own != nullptr ? *own
                                : is_within_cell || row_ >= tables_.first_summary
                                    ? for_lone_numbers(pair().tolerance)
                                    : for_cells_[i_];
    const Rule rule{tolerance, findings_.options.same_nan, tolerance.printed ? unit() : 0};
    report(want, got, judge_number(want, got, rule, column()), &rule);
  }

  void count_text(const Word& want, const Word& got, const std::optional<Difference>& difference) {
    ++column().compared;
    ++column().texts;
    report(want, got, difference);
  }

  void report(const Word& want, const Word& got, const std::optional<Difference>& difference,
              const Rule* rule = nullptr) {
    const auto mismatch = [&] {
      return Mismatch{.place = difference->blames_expected
                                   ? tables_.expected.where(row_, pair().expected)
                                   : tables_.actual.where(actual_row_, pair().actual),
                      .row = row_name(tables_.expected, row_, tables_.keys),
                      .column = expected_.columns[pair().expected],
                      .expected = one_line(expected_text()),
                      .actual = one_line(actual_text()),
                      .remedy = {pair().is_key ? Remedy::Option::none : Remedy::Option::ignore,
                                 unique_name(expected_.columns, pair().expected)}};
    };
    if (difference) record(*difference, findings_.options.worst, column(), worst, mismatch);
    if (!findings_.observer.on_word) return;
    const auto explained =
        difference ? std::optional(difference->explain(mismatch())) : std::nullopt;
    Spot here = spot();
    if (rule != nullptr) here.allowed = rule->allowance(want);
    findings_.observer.on_word(here, want, got, explained ? &*explained : nullptr);
  }

  [[nodiscard]] Spot spot() const {
    Spot here{&tables_,
              {row_, actual_row_},
              {pair().expected, pair().actual},
              expected_.columns[pair().expected]};
    for (const std::size_t key : tables_.keys.empty() ? std::vector<std::size_t>{0} : tables_.keys)
      here.labels.emplace_back(expected_.columns[key], tables_.expected.label(row_, key));
    return here;
  }

  const AlignedTables& tables_;
  const BlockTolerances& blocks_;
  std::vector<Tolerance> for_cells_;  ///< of each column, in this row's block
  const TableData& expected_;
  const TableData& actual_;
  ColumnFacts& facts_;
  const Findings& findings_;
  bool may_glance_;
  std::size_t row_ = 0;
  std::size_t actual_row_ = 0;
  std::size_t i_ = 0;
};

void add_column(const AlignedTables& tables, const ColumnPair& pair, const Account& account,
                Findings& findings) {
  if (pair.is_key && account.column.compared == 0) return;
  const Strings& names = tables.expected.columns();
  const bool is_repeated =
      names.size() < 1000 && std::ranges::count(names, names[pair.expected]) > 1;
  ColumnComparison& column =
      findings.column(is_repeated ? unique_name(names, pair.expected) : names[pair.expected]);
  const bool was_text = column.texts == column.compared;
  column.add(account.column);
  if (was_text)
    column.tolerance = column.texts > 0 && column.texts == column.compared
                           ? "equal text"
                           : pair.tolerance.describe();
  const auto note = [&](Kind kind, std::size_t count, std::string_view noun,
                        const std::string& what) {
    if (count > 0)
      findings.add(kind, fmt::format("column '{}': {} {}", one_line(column.name),
                                     counted(count, noun), what));
  };
  note(Kind::remark, account.dates, "cell", "with a date or time of day, which was not compared");
  if (account.unstated + account.lone_asides[0] + account.lone_asides[1] == 0) return;
  note(Kind::remark, account.unstated, "value",
       "not compared, because " + tables.expected.source() + " has none there");
  for (const std::size_t side : {0, 1})
    note(side == 0 ? Kind::remark : Kind::further, account.lone_asides.at(side), "cell",
         "with more beside the number, which was not compared, because the other side lacks it");
}

}  // namespace

void compare_cells(const AlignedTables& tables, Findings& findings) {
  std::vector<Account> accounts(tables.columns.size());
  const BlockTolerances blocks(tables);
  for (std::size_t i = 0; i < accounts.size(); ++i)
    accounts[i].column.relative_l2 = blocks.relative_l2(i);
  const std::size_t rows = tables.expected.row_count();
  const std::size_t size =
      findings.observer.follows_words()
          ? rows + 1
          : std::max<std::size_t>(tables.expected.data().rows->rows_in_a_batch(), 100);
  ColumnFacts facts;
  std::vector<RowBatch> batches((rows + size - 1) / size,
                                RowBatch(tables, blocks, facts, findings));
  const auto work = [&](std::size_t i) {
    batches[i].compare_rows(i * size, std::min(rows, (i + 1) * size));
  };
  batches.size() == 1 ? work(0) : in_parallel(batches.size(), core_count(), work);
  for (const RowBatch& batch : batches) {
    for (std::size_t i = 0; i < accounts.size(); ++i) accounts[i].add(batch.accounts[i]);
    for (const Mismatch& mismatch : batch.worst)
      keep_among_worst(mismatch, findings.options.worst, findings.result.worst);
  }
  for (std::size_t i = 0; i < accounts.size(); ++i)
    add_column(tables, tables.columns[i], accounts[i], findings);
}

}  // namespace reprove
