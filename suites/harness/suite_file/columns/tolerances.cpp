#include "reprove/harness/suite_file/columns/tolerances.hpp"

#include <algorithm>

#include "reprove/harness/data/labels.hpp"

namespace reprove::suite_file {
namespace {

// A tolerance goes to every column of its name.
std::vector<std::size_t> columns_called(const Place& node, const std::string& name,
                                        const Strings& columns) {
  std::vector<std::size_t> found;
  const bool is_exact = std::ranges::count(columns, name) > 0;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (is_exact ? columns[i] == name : label_key(columns[i]) == label_key(name))
      found.push_back(i);
  }
  if (found.empty()) throw node.error(unknown_name("column", name, columns));
  return found;
}

/// The rows of a table, by the label that one of their keys has.
class RowsByLabel {
 public:
  explicit RowsByLabel(const TableShape& shape) : shape_(shape) {}

  /// Those with all the labels of a row such as { cells = 32 }, in their order.
  std::vector<std::size_t> fitting(const Texts& row) {
    std::vector<std::size_t> rows = with(row[0]);
    for (const Text& label : row) {
      const std::vector<std::size_t>& others = with(label);
      std::erase_if(rows, [&](std::size_t i) { return !std::ranges::binary_search(others, i); });
    }
    return rows;
  }

 private:
  const std::vector<std::size_t>& with(const Text& label) {
    const std::vector<std::size_t> keys = columns_named(shape_.row_keys, label.key);
    if (keys.empty()) throw label.error(unknown_name("row key", label.key, shape_.row_keys));
    const auto [index, is_new] = indices_.try_emplace(keys[0]);
    for (std::size_t row = 0; is_new && row < shape_.rows.size(); ++row)
      index->second[label_key(shape_.rows[row][keys[0]])].push_back(row);
    return index->second[label_key(label.value)];
  }

  const TableShape& shape_;
  std::map<std::size_t, std::map<std::string, std::vector<std::size_t>>> indices_;
};

// A row that is gone is no error: the gate is only stricter for it, and `accept` must still work.
void give_to_cells(const std::vector<CellTolerance>& entries, Sheet& sheet) {
  const TableShape& shape = sheet.shape();
  RowsByLabel index(shape);
  Strings unused;
  for (const CellTolerance& entry : entries) {
    const Text& name = entry.column;
    const std::vector<std::size_t> rows = index.fitting(entry.row);
    const Tolerance& tolerance = entry;
    for (const std::size_t column : columns_called(name, name.value, shape.columns)) {
      for (const std::size_t row : rows) sheet.cell(row, column).baseline_tolerance = tolerance;
    }
    if (!rows.empty()) continue;
    Strings labels;
    for (const Text& label : entry.row) labels.push_back(label.key + " = " + label.value);
    unused.push_back(
        fmt::format("{}, column {} ({})", join(labels), name.value, tolerance.describe()));
  }
  if (!unused.empty())
    sheet.spec.notes.push_back("No row fits the tolerance for " +
                               one_line(join(unused, "; "), 400) + ".");
}

}  // namespace

void place_tolerances(const TableDescription& table, Sheet& sheet) {
  for (const auto* tolerance : {&table.tolerance, &table.published_tolerance}) {
    for (const ColumnTolerance& column : tolerance->columns)
      columns_called(column, column.name, sheet.shape().columns);
  }
  give_to_cells(table.tolerance.cells, sheet);
}

}  // namespace reprove::suite_file
