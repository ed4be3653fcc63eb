#include "reprove/harness/check/golden.hpp"

#include <algorithm>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/tables/labels.hpp"
#include "reprove/harness/tables/table_data.hpp"

namespace reprove {

GoldenTable::GoldenTable(Table table, const Strings& row_keys, const Strings& columns,
                         bool lone_value_by_position)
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
  const bool is_lone_value =
      lone_value_by_position && columns == Strings{"value"} && width == names.size();
  if (is_lone_value && !matches.back() &&
      std::ranges::count(matches, std::optional(width - 1)) == 0)
    matches.back() = width - 1;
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

bool GoldenTable::has_row(const Strings& labels) const { return rows_.find(labels).has_value(); }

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
    if (const auto row = rows_.find(labels)) others[*row].clear();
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
  const auto row = rows_.find(labels);
  const auto& place = columns_[column];
  if (!row || !place) return std::nullopt;
  const auto number = table_.number(*row, *place);
  if (!number || table_.is_blank(*row, *place)) return std::nullopt;
  return Entry{table_.label(*row, *place),
               table_.data().is_words ? *number : precisions_.at(*place).restored(*number)};
}

}  // namespace reprove
