#include "reprove/harness/check/column_tolerance.hpp"

#include "reprove/harness/tables/norms.hpp"

namespace reprove {

ColumnTolerances::ColumnTolerances(const TableResult& table, const Tolerances& for_baseline) {
  const TableShape& shape = table.shape;
  for (std::size_t column = 0; column < shape.columns.size(); ++column) {
    Norms of_published;
    Norms of_baseline;
    for (std::size_t row = 0; row < shape.rows.size(); ++row) {
      const CellResult& cell = table.cells[shape.index(row, column)];
      if (!cell.computed) continue;
      if (!cell.published.empty()) of_published.add(cell.printed.value, *cell.computed);
      if (cell.baseline_value) of_baseline.add(*cell.baseline_value, *cell.computed);
    }
    published.push_back(of_published.resolved(table.published_tolerance.of(shape.columns[column])));
    baseline.push_back(of_baseline.resolved(for_baseline.of(shape.columns[column])));
  }
}

}  // namespace reprove
