#include "reprove/harness/compare/tables/block_tolerances.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove {
namespace {

// A heading such as "forces at time 0.5" may have been taken for a row, or for a summary.
std::vector<std::size_t> ends_of_blocks(const Table& table, std::size_t first_summary) {
  const std::size_t rows = std::min(table.row_count(), first_summary);
  std::vector<std::size_t> headings;
  for (std::size_t row = rows; row < table.row_count(); ++row) headings.push_back(table.line(row));
  for (const TextLine& line : table.data().left_out) headings.push_back(line.number);
  std::ranges::sort(headings);
  const auto starts_with_word = [&](std::size_t row) {
    return has_letter(table.text(row, 0)) && !table.number(row, 0);
  };
  std::vector<std::size_t> ends;
  bool was_word = starts_with_word(0);
  for (std::size_t row = 1; row < rows; ++row) {
    const auto next = std::ranges::upper_bound(headings, table.line(row - 1));
    const bool is_word = starts_with_word(row);
    if (std::exchange(was_word, is_word) != is_word ||
        (next != headings.end() && *next < table.line(row)))
      ends.push_back(row);
  }
  return ends;
}

Norms norms_of(const AlignedTables& tables, const ColumnPair& pair, std::size_t begin,
               std::size_t end) {
  Norms norms;
  for (std::size_t row = begin; row < std::min(end, tables.first_summary); ++row) {
    if (tables.actual_rows[row] == AlignedTables::none) continue;
    const auto expected = tables.expected.number(row, pair.expected);
    const auto actual = tables.actual.number(tables.actual_rows[row], pair.actual);
    if (expected && actual) norms.add(expected->value, actual->value);
  }
  return norms;
}

}  // namespace

BlockTolerances::BlockTolerances(const AlignedTables& tables) {
  if (std::ranges::any_of(tables.columns, Norms::are_needed_by, &ColumnPair::tolerance))
    ends_ = ends_of_blocks(tables.expected, tables.first_summary);
  ends_.push_back(tables.expected.row_count());
  for (const ColumnPair& pair : tables.columns) {
    Column& column = columns_.emplace_back(Column{Norms().resolved(pair.tolerance)});
    for (std::size_t i = 0; i < ends_.size() && Norms::are_needed_by(pair.tolerance); ++i) {
      const Norms norms = norms_of(tables, pair, i == 0 ? 0 : ends_[i - 1], ends_[i]);
      column.absolute.push_back(norms.resolved(pair.tolerance).absolute.value_or(0));
      if (pair.tolerance.l2 && !pair.is_key)
        column.relative_l2 = std::max(column.relative_l2.value_or(0), norms.relative_l2());
    }
  }
}

std::size_t BlockTolerances::fill_in(std::size_t row, std::vector<Tolerance>& tolerances) const {
  const auto end = std::ranges::upper_bound(ends_, row);
  tolerances.clear();
  for (const Column& column : columns_) {
    Tolerance& tolerance = tolerances.emplace_back(column.tolerance);
    if (!column.absolute.empty()) tolerance.absolute = column.absolute[end - ends_.begin()];
  }
  return *end;
}

}  // namespace reprove
