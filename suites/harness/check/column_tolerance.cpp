#include "reprove/harness/check/column_tolerance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/compare/norms.hpp"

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

std::optional<std::string> note_on_own_tolerances(const TableSpec& spec, const TableResult& table) {
  // One entry of a suite file can cover any number of rows, so cells are named in groups.
  struct Group {
    std::size_t first;
    std::string tolerance;
    std::size_t others = 0;
  };
  constexpr std::size_t most_groups = 10;
  const std::size_t width = spec.shape.columns.size();
  std::vector<Group> groups;
  std::size_t unnamed = 0;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const std::optional<Tolerance>& own = spec.cells[i].baseline_tolerance;
    if (!own || !table.cells[i].computed || !table.cells[i].baseline_value) continue;
    const std::string tolerance = own->describe();
    const auto group = std::ranges::find_if(groups, [&](const Group& other) {
      return other.first % width == i % width && other.tolerance == tolerance;
    });
    if (group != groups.end()) {
      ++group->others;
    } else if (groups.size() < most_groups) {
      groups.push_back({i, tolerance});
    } else {
      ++unnamed;
    }
  }
  if (groups.empty()) return std::nullopt;
  Strings parts;
  for (const auto& [first, tolerance, others] : groups) {
    parts.push_back(fmt::format(
        "{}{} ({})", spec.shape.cell_name(first),
        others > 0 ? fmt::format(", and {} more in that column", others) : "", tolerance));
  }
  if (unnamed > 0) parts.push_back("and " + counted(unnamed, "other cell"));
  return "With a tolerance of their own: " + join(parts, "; ") + ".";
}

}  // namespace reprove
