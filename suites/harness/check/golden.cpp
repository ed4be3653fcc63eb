#include "reprove/harness/check/golden.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/compare/tolerance.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove {
namespace {

/// The one column that is still free after the first, not counting those that lie between rows.
std::optional<std::size_t> lone_column(const Table& table,
                                       const std::vector<std::optional<std::size_t>>& taken) {
  std::vector<std::size_t> free;
  for (std::size_t column = 1; column < table.columns().size(); ++column) {
    if (std::ranges::count(taken, std::optional(column)) == 0) free.push_back(column);
  }
  if (free.size() > 1)
    std::erase_if(free, [&](std::size_t column) { return lies_between_rows(table, column); });
  return free.size() == 1 ? std::optional(free[0]) : std::nullopt;
}

/// The numbers of a key column that may have been rounded. A plain whole number is not, nor are
/// those of a column such as 0.1, 0.01.
class RoundedLabels {
 public:
  RoundedLabels(const Table& table, std::size_t column) {
    const ColumnPrecision precision(table, column);
    int most_digits = 0;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const auto number = table.number(row, column);
      if (!number || !std::isfinite(number->value)) continue;
      const Number restored = precision.restored(*number);
      const bool is_whole =
          restored.notation == Number::Notation::fixed && restored.last_place >= 0;
      labels_[number->value] = {table.label(row, column), is_whole ? 0 : printed_unit(restored)};
      most_digits = std::max(most_digits, number->digits);
    }
    if (most_digits < 2) labels_.clear();
  }

  /// Replaces a label by the nearest that it rounds to. Returns how far that is, in printed units.
  double round(std::string& label) const {
    const auto number = parse_number(label);
    if (!number || labels_.empty()) return 0;
    auto found = labels_.lower_bound(number->value);
    if (found == labels_.end() ||
        (found != labels_.begin() &&
         number->value - std::prev(found)->first < found->first - number->value))
      --found;
    const auto& [text, unit] = found->second;
    if (unit == 0 || !Tolerance{.printed = true}.accepts(found->first, number->value, unit))
      return 0;
    label = text;
    return std::abs(found->first - number->value) / unit;
  }

 private:
  std::map<double, std::pair<std::string, double>> labels_;
};

}  // namespace

bool lies_between_rows(const Table& table, std::size_t column) {
  return table.is_blank(0, column) || table.is_blank(table.row_count() - 1, column);
}

GoldenTable::GoldenTable(Table table, const Strings& row_keys, const Strings& columns,
                         const Hints& hints)
    : table_(std::move(table)) {
  Strings names = row_keys;
  names.insert(names.end(), columns.begin(), columns.end());
  auto matches = match_columns(names, table_);
  const std::size_t width = table_.columns().size();

  // Papers seldom name their first columns as a program does, so those may be found by position.
  const bool all_by_position = !table_.has_header() && width == names.size();
  for (std::size_t i = 0; i < std::min(width, names.size()); ++i) {
    const bool is_free = !matches[i] && std::ranges::count(matches, std::optional(i)) == 0;
    if (all_by_position || (i < row_keys.size() && is_free)) matches[i] = i;
  }
  for (const auto& [column, place] : hints.places) matches[row_keys.size() + column] = place;
  if (hints.is_lone_value_by_position && columns.size() == 1 + hints.places.size() &&
      columns[0] == "value" && !matches[row_keys.size()])
    matches[row_keys.size()] = lone_column(table_, matches);
  for (std::size_t i = 0; i < row_keys.size(); ++i) {
    key_columns_.push_back(matches[i] ? *matches[i] : table_.column(row_keys[i]));
  }
  columns_.assign(matches.begin() + std::ssize(row_keys), matches.end());

  rows_ = RowIndex(table_, key_columns_);
  if (!rows_.repeats().empty()) {
    const auto [row, first] = rows_.repeats()[0];
    throw Error("{}:{}: this row repeats the key of line {}", table_.source(), table_.line(row),
                table_.line(first));
  }
  for (std::size_t row = 0; row < table_.row_count(); ++row) {
    for (const auto& column : columns_) {
      if (column && !table_.is_blank(row, *column)) {
        std::ignore = table_.finite_number(row, *column);
      }
    }
  }
  for (const auto& column : columns_) {
    if (column) precisions_.emplace(*column, ColumnPrecision(table_, *column));
  }
}

void GoldenTable::match_rounded_keys(const std::vector<Strings>& rows) {
  std::vector<RoundedLabels> printed;
  for (const std::size_t column : key_columns_) printed.emplace_back(table_, column);
  std::map<std::size_t, std::pair<double, const Strings*>> nearest;
  for (const Strings& labels : rows) {
    Strings as_printed = labels;
    double distance = 0;
    if (!rows_.find(labels)) {
      for (std::size_t key = 0; key < labels.size(); ++key)
        distance += printed[key].round(as_printed[key]);
    }
    const auto row = rows_.find(as_printed);
    if (row && (!nearest.contains(*row) || distance < nearest[*row].first))
      nearest[*row] = {distance, &labels};
  }
  for (const auto& [row, found] : nearest) {
    if (found.first > 0) rounded_[*found.second] = row;
  }
}

std::optional<std::size_t> GoldenTable::row_of(const Strings& labels) const {
  const auto rounded = rounded_.find(labels);
  return rounded != rounded_.end() ? rounded->second : rows_.find(labels);
}

std::vector<Strings> GoldenTable::rows() const {
  std::vector<Strings> rows(table_.row_count());
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (const std::size_t column : key_columns_) rows[row].push_back(table_.label(row, column));
  }
  return rows;
}

std::vector<Strings> GoldenTable::other_rows(const std::vector<Strings>& known) const {
  std::vector<Strings> others = rows();
  for (const Strings& labels : known) {
    if (const auto row = row_of(labels)) others[*row].clear();
  }
  std::erase(others, Strings{});
  return others;
}

Strings GoldenTable::other_columns() const {
  Strings names;
  for (std::size_t column = 0; column < table_.columns().size(); ++column) {
    if (!precisions_.contains(column) && std::ranges::count(key_columns_, column) == 0) {
      names.push_back(table_.columns()[column]);
    }
  }
  return names;
}

std::optional<GoldenTable::Entry> GoldenTable::find(const Strings& labels,
                                                    std::size_t column) const {
  const auto row = row_of(labels);
  const auto& place = columns_[column];
  if (!row || !place) return std::nullopt;
  const auto number = table_.number(*row, *place);
  if (!number || table_.is_blank(*row, *place)) return std::nullopt;
  return Entry{table_.label(*row, *place),
               table_.data().is_words ? *number : precisions_.at(*place).restored(*number)};
}

}  // namespace reprove
