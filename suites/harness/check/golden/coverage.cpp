#include "reprove/harness/check/golden/coverage.hpp"

namespace reprove {

Strings account_for_published(const TableSpec& spec, const Match& published) {
  const TableShape& shape = spec.shape;
  const std::string file = spec.published.value().string();
  const std::string its_columns = one_line(join(published.table.value().columns()), 500);
  Strings notes;
  for (std::size_t column = 0; column < shape.columns.size(); ++column) {
    const std::string name = one_line(shape.columns[column]);
    if (published.columns[column] || spec.role_of(column) == ColumnRole::recorded) continue;
    if (spec.role_of(column) != ColumnRole::ingredient)
      throw Error("{}: no column '{}'; it has: {}", file, name, its_columns);
    notes.push_back(fmt::format("The column '{}' is not in the published table.", name));
  }
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    if (!published.rows[row]) throw Error("{}: no row '{}'", file, one_line(shape.row_label(row)));
  }
  const auto cells = std::span(published.cells).first(spec.cells.size());
  const auto has_value = [](const auto& cell) { return cell.has_value(); };
  if (std::ranges::none_of(cells, has_value))
    throw Error(
        "{} has no value for any of the suite's cells, so 0 to compare; its columns are: {}", file,
        its_columns);

  if (spec.coverage == Coverage::exact) {
    if (const auto blank = std::ranges::find_if_not(cells, has_value); blank != cells.end())
      throw Error("{}: no value at {}", file, shape.cell_name(blank - cells.begin()));
    if (!published.other_rows.empty())
      throw Error("{}: an extra row '{}'", file, one_line(join(published.other_rows[0])));
  }
  if (!published.other_columns.empty())
    notes.push_back("Published columns that this suite does not compute: " +
                    join(published.other_columns) + ".");
  return notes;
}

Strings account_for_baseline(const Match& baseline) {
  if (baseline.other_rows.empty() && baseline.other_columns.empty()) return {};
  return {fmt::format("The baseline has {} and {} that this suite no longer computes.",
                      counted(baseline.other_rows.size(), "row"),
                      counted(baseline.other_columns.size(), "column"))};
}

}  // namespace reprove
