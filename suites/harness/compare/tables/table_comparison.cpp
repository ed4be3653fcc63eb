#include "reprove/harness/compare/tables/table_comparison.hpp"

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/tables/drawn_tables.hpp"
#include "reprove/harness/compare/tables/interpolation.hpp"
#include "reprove/harness/compare/text/word_lines.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/settle.hpp"

namespace reprove {
namespace {

// Letter case counts in brackets, and in a prefix such as that of Power_mW.
bool differ_in_unit(std::string_view a, std::string_view b) {
  const auto bracketed = [](std::string_view name) {
    return replace_all(name.substr(std::min(name.find_first_of("(["), name.size())), " ", "");
  };
  if (bracketed(a) != bracketed(b) && lower_case(bracketed(a)) == lower_case(bracketed(b)))
    return true;
  a.remove_prefix(a.find_last_of(" _/,") + 1);
  b.remove_prefix(b.find_last_of(" _/,") + 1);
  return a != b && a.size() > 1 && b.size() > 1 && is_among(a[0], "mMpP") &&
         a.substr(1) == b.substr(1) && a[1] >= 'A' && a[1] <= 'Z';
}

bool has_value_that_is_not_finite(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string_view text = table.text(row, column);
    if (plain_value(text) || table.is_blank(row, column)) continue;
    if ((marks_failure(text) && text.size() > 3) ||
        std::ranges::any_of(words_of(text), is_not_finite))
      return true;
  }
  return false;
}

// A column that has no name of its own, and gaps, is only values that some rows have too many.
std::optional<std::size_t> stray_value(const Table& table, std::size_t column) {
  const Strings& names = table.columns();
  const bool is_named = table.has_header() && !names[column].empty() &&
                        !(column > 0 && names[column].starts_with(names[column - 1] + " ("));
  std::optional<std::size_t> filled;
  bool has_gap = false;
  for (std::size_t row = 0; row < table.row_count() && !is_named; ++row) {
    has_gap = has_gap || table.text(row, column).empty();
    if (!filled && !table.is_blank(row, column)) filled = row;
  }
  return has_gap ? filled : std::nullopt;
}

class TableComparer {
 public:
  TableComparer(const Table& expected, const Table& actual, Findings& findings)
      : tables_{.expected = with_summaries(expected),
                .actual = with_summaries(actual),
                .first_summary = expected.row_count()},
        findings_(findings),
        matches_(align_columns(expected, actual)) {}

  void run() && {
    match_names_with_numbers();
    judge_header();
    tables_.keys = findings_.selection.keys_of(expected());
    std::vector<std::size_t> actual_keys;
    for (const std::size_t key : tables_.keys) actual_keys.push_back(matches_[key].value_or(none));
    if (tables_.keys.empty()) {
      actual_keys = findings_.selection.keys_of(actual());
      for (const std::size_t key : actual_keys) tables_.keys.push_back(partner_of(key));
      if (std::ranges::count(tables_.keys, none) > 0) tables_.keys = actual_keys = {};
    }
    pair_columns();
    if (std::ranges::count(actual_keys, none) > 0) return;
    tables_.actual_rows =
        expected().data().is_drawn() && tables_.keys == std::vector<std::size_t>{0}
            ? align_drawn_rows(tables_, actual_keys[0], findings_)
            : align_rows(expected(), tables_.keys, actual(), actual_keys, findings_);
    if (findings_.observer.on_tables) findings_.observer.on_tables(tables_);
    compare_cells(tables_, findings_);
  }

 private:
  static constexpr std::size_t none = AlignedTables::none;

  [[nodiscard]] const Table& expected() const { return tables_.expected; }
  [[nodiscard]] const Table& actual() const { return tables_.actual; }

  [[nodiscard]] std::size_t partner_of(std::size_t actual_column) const {
    const auto found = std::ranges::find(matches_, std::optional(actual_column));
    return found == matches_.end() ? none : found - matches_.begin();
  }

  // What was taken for a header may be a title, whose numbers and dates move like any others.
  void match_names_with_numbers() {
    const std::size_t width = matches_.size();
    for (std::size_t i = 0; i < width && width == actual().columns().size(); ++i) {
      if (matches_[i] || partner_of(i) != none || findings_.is_published()) continue;
      const WordLine want = WordLine::of(expected().columns()[i], expected().decimal_mark());
      const WordLine got = WordLine::of(actual().columns()[i], actual().decimal_mark());
      const auto agree = [&](const Word& a, const Word& b) {
        ColumnComparison unused;
        return is_alike(a, b) &&
               (!a.number || a.text == b.text ||
                (a.number->last_place != 0 &&
                 !judge_number(a, b, {findings_.options.tolerances.overall}, unused)));
      };
      if (std::ranges::equal(want.words, got.words, agree)) matches_[i] = i;
    }
  }

  void judge_header() {
    for (const Table* table : {&expected(), &actual()}) {
      const TableData& data = table->data();
      const bool is_lone = table->has_header() && expected().has_header() != actual().has_header();
      const auto is_failed = [](const std::string& name) {
        return name.size() > 2 &&
               (marks_failure(name) || std::isnan(parse_number(name).value_or(Number{}).value));
      };
      if ((!findings_.options.same_nan && std::ranges::any_of(data.columns, is_failed)) ||
          (is_lone && WordLine::of(join(data.columns, " "), data.decimal).reports_trouble()))
        findings_.add(Kind::not_finite,
                      fmt::format("{}:{}: the header '{}' reports a failure", data.source,
                                  data.header_line, one_line(join(data.columns, " "))),
                      {is_lone ? Remedy::Option::none : Remedy::Option::same_nan});
      if (is_lone)
        findings_.add(Kind::remark, "one table has no header, so columns were matched by position");
      if (data.unplaced_header > 0 && expected().has_header() != actual().has_header())
        findings_.add(Kind::remark, data.about_unplaced_header());
      if (!data.units.empty() && expected().data().units.size() * actual().data().units.size() == 0)
        findings_.add(
            table == &actual() ? Kind::further : Kind::remark,
            fmt::format("not compared, being units that the other side lacks: line {} of {}",
                        data.units_line, data.source));
    }
  }

  void judge_unit(const ColumnPair& pair) {
    const TableData& want = expected().data();
    const TableData& got = actual().data();
    const auto fail = [&](const std::string& was, const std::string& is, std::size_t line) {
      findings_.add(Kind::differs,
                    fmt::format("{}:{}: the unit differs: expected '{}', got '{}'", got.source,
                                line, one_line(was), one_line(is)),
                    {Remedy::Option::ignore, unique_name(want.columns, pair.expected)});
    };
    const std::string& name = want.columns[pair.expected];
    if (name != got.columns[pair.actual] && differ_in_unit(name, got.columns[pair.actual]))
      fail(name, got.columns[pair.actual], got.header_line);
    if (want.units.empty() || got.units.empty()) return;
    const auto unit = [](std::string text) {
      std::erase_if(text, [](char c) { return is_among(c, " ()[]$"); });
      return is_missing_value(text) ? "" : text;
    };
    if (unit(want.units[pair.expected]) != unit(got.units[pair.actual]))
      fail(want.units[pair.expected], got.units[pair.actual], got.units_line);
  }

  // An option may call a column by its name on either side.
  void pair_columns() {
    const std::vector<Treatment>& ours = findings_.selection.of_columns(expected());
    const std::vector<Treatment>& theirs = findings_.selection.of_columns(actual());
    std::vector<bool> is_further(theirs.size(), true);
    Strings missing;
    for (std::size_t column = 0; column < matches_.size(); ++column) {
      const Treatment& own = ours[column];
      const Treatment& other = matches_[column] ? theirs[*matches_[column]] : own;
      const bool is_key = std::ranges::count(tables_.keys, column) > 0;
      const std::string& name = expected().columns()[column];
      if (matches_[column]) is_further[*matches_[column]] = false;
      if (!is_key && (own.is_ignored || other.is_ignored || !(own.is_chosen || other.is_chosen))) {
        findings_.list(Kind::left_out, "not compared, as the options ask",
                       "'" + one_line(name) + "'");
      } else if (!matches_[column]) {
        missing.push_back(unique_name(expected().columns(), column));
      } else {
        const Tolerance* tolerance = own.tolerance != nullptr ? own.tolerance : other.tolerance;
        judge_unit(tables_.columns.emplace_back(ColumnPair{
            column, *matches_[column],
            tolerance != nullptr ? *tolerance : findings_.options.tolerances.overall, is_key}));
      }
    }
    report_missing(missing);
    for (std::size_t column = 0; column < theirs.size(); ++column) {
      if (is_further[column] && theirs[column].is_compared()) report_further(column);
    }
  }

  void report_missing(const Strings& names) {
    const auto list = [](const Strings& all) {
      return one_line("'" + join(all, "', '") + "'", 400);
    };
    if (names.size() == matches_.size()) {
      return findings_.add(
          Kind::missing,
          fmt::format("no column in common: {} has {}, and {} has {}", expected().source(),
                      list(names), actual().source(), list(actual().columns())));
    }
    for (const std::string& name : names)
      findings_.add(Kind::missing,
                    fmt::format("{}:{}: the column '{}' is missing from {}", expected().source(),
                                expected().data().header_line > 0 ? expected().data().header_line
                                                                  : expected().line(0),
                                one_line(name), actual().source()),
                    {Remedy::Option::ignore, name});
  }

  void report_further(std::size_t column) {
    const std::string name = unique_name(actual().columns(), column);
    if (const auto row = stray_value(actual(), column); row && !findings_.is_published())
      return findings_.add(Kind::extra,
                           fmt::format("{}:{}: '{}' is extra", actual().source(),
                                       actual().line(*row), one_line(actual().text(*row, column))),
                           {Remedy::Option::ignore, name});
    findings_.list(Kind::further, "not compared, being only in " + actual().source(),
                   "'" + one_line(name) + "'");
    if (has_value_that_is_not_finite(actual(), column))
      findings_.add(
          Kind::not_finite,
          fmt::format("{}:{}: the column '{}' is new, and holds NaN, infinity or an error mark",
                      actual().source(), actual().line(0), one_line(name)),
          {Remedy::Option::ignore, name});
  }

  AlignedTables tables_;
  Findings& findings_;
  std::vector<std::optional<std::size_t>> matches_;
};

Table settled_by(const Table& table, const Table& other, bool are_alone,
                 const Selection& selection) {
  if (!are_alone && !table.header_may_be_data()) return table;
  Known known = are_alone ? Known::from(other) : Known{};
  known.names = selection.names();
  return settled(table, known);
}

}  // namespace

std::vector<std::optional<std::size_t>> align_columns(const Table& expected, const Table& actual) {
  if (expected.has_header() == actual.has_header() && expected.columns() != actual.columns()) {
    Strings names;
    for (const std::string& name : expected.columns())
      names.push_back(with_decimal_point(name, expected.decimal_mark()));
    return match_columns(names, actual);
  }
  std::vector<std::optional<std::size_t>> matches(expected.columns().size());
  for (std::size_t i = 0; i < std::min(matches.size(), actual.columns().size()); ++i)
    matches[i] = i;
  return matches;
}

void compare_tables(const Table& expected, const Table& actual, bool are_alone,
                    Findings& findings) {
  const Table want = settled_by(expected, actual, are_alone, findings.selection);
  Table got = settled_by(actual, want, are_alone, findings.selection);
  if (!findings.options.interpolate.empty() && !findings.selection.keys_of(want).empty())
    got = interpolated(got, want, findings);
  TableComparer(want, got, findings).run();
}

}  // namespace reprove
