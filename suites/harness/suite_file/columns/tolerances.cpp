#include "reprove/harness/suite_file/columns/tolerances.hpp"

#include <algorithm>

#include "reprove/harness/data/labels.hpp"

namespace reprove::suite_file {
namespace {

Tolerance read_tolerance(const Node& node) {
  Tolerance tolerance;
  if (const Node* absolute = node.find("abs")) tolerance.absolute = absolute->number(0, 1e300);
  if (const Node* relative = node.find("rel")) tolerance.relative = relative->number(0, 1e300);
  if (const Node* peak = node.find("rel_peak")) tolerance.peak = peak->number(0, 1e300);
  if (const Node* l2 = node.find("l2")) tolerance.l2 = l2->number(0, 1e300);
  if (const Node* ulp = node.find("ulp"))
    tolerance.ulp = static_cast<std::uint64_t>(ulp->number(0, 1e15));
  if (const Node* printed = node.find("printed")) tolerance.printed = printed->boolean();
  return tolerance;
}

void read_by_column(const Node& node, Strings kinds, const Strings& other_keys,
                    Tolerances& tolerances) {
  if (const Node* columns = node.find("columns")) {
    for (const Node& column : columns->table()) {
      column.allow_only(kinds);
      tolerances.columns.emplace_back(column.key, read_tolerance(column));
    }
  }
  kinds.insert(kinds.end(), other_keys.begin(), other_keys.end());
  node.allow_only(kinds);
  if (const Tolerance overall = read_tolerance(node); overall.is_given())
    tolerances.overall = overall;
}

std::vector<Node> listed_cells(const Node& table) {
  const Node* tolerance = table.find("tolerance");
  const Node* cells = tolerance != nullptr ? tolerance->find("cells") : nullptr;
  return cells != nullptr ? cells->list() : std::vector<Node>{};
}

// A tolerance goes to every column of its name.
std::vector<std::size_t> columns_called(const Node& node, const std::string& name,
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

  /// Those with all the labels of a node such as { cells = 32 }, in their order.
  std::vector<std::size_t> fitting(const Node& row) {
    if (row.table().empty()) throw row.error("'row' needs a row key, as in { cells = 32 }");
    std::vector<std::size_t> rows = with(row.children[0]);
    for (const Node& label : row.children) {
      const std::vector<std::size_t>& others = with(label);
      std::erase_if(rows, [&](std::size_t i) { return !std::ranges::binary_search(others, i); });
    }
    return rows;
  }

 private:
  const std::vector<std::size_t>& with(const Node& label) {
    const std::vector<std::size_t> keys = columns_named(shape_.row_keys, label.key);
    if (keys.empty()) throw label.error(unknown_name("row key", label.key, shape_.row_keys));
    const auto [index, is_new] = indices_.try_emplace(keys[0]);
    for (std::size_t row = 0; is_new && row < shape_.rows.size(); ++row)
      index->second[label_key(shape_.rows[row][keys[0]])].push_back(row);
    return index->second[label_key(label.scalar())];
  }

  const TableShape& shape_;
  std::map<std::size_t, std::map<std::string, std::vector<std::size_t>>> indices_;
};

// A row that is gone is no error: the gate is only stricter for it, and `accept` must still work.
void give_to_cells(const std::vector<Node>& entries, Sheet& sheet) {
  const TableShape& shape = sheet.shape();
  RowsByLabel index(shape);
  Strings unused;
  for (const Node& entry : entries) {
    const Node& name = entry.at("column");
    const std::vector<std::size_t> rows = index.fitting(entry.at("row"));
    const Tolerance tolerance = read_tolerance(entry);
    for (const std::size_t column : columns_called(name, name.scalar(), shape.columns)) {
      for (const std::size_t row : rows) sheet.cell(row, column).baseline_tolerance = tolerance;
    }
    if (!rows.empty()) continue;
    Strings labels;
    for (const Node& label : entry.at("row").children)
      labels.push_back(label.key + " = " + label.value);
    unused.push_back(
        fmt::format("{}, column {} ({})", join(labels), name.value, tolerance.describe()));
  }
  if (!unused.empty())
    sheet.spec.notes.push_back("No row fits the tolerance for " +
                               one_line(join(unused, "; "), 400) + ".");
}

}  // namespace

void read_tolerances(const Node& table, TableSpec& spec) {
  if (const Node* node = table.find("tolerance"))
    read_by_column(*node, {"abs", "rel", "rel_peak", "l2", "ulp"}, {"columns", "cells"},
                   spec.baseline_tolerance);
  if (const Node* node = table.find("published_tolerance"))
    read_by_column(*node, {"abs", "rel", "rel_peak", "l2", "ulp", "printed"}, {"columns"},
                   spec.published_tolerance);
  for (const Node& entry : listed_cells(table)) {
    entry.allow_only({"row", "column", "abs", "rel", "ulp"});
    if (!read_tolerance(entry).is_given())
      throw entry.error("a cell's tolerance needs one of abs, rel and ulp");
  }
}

void place_tolerances(const Node& table, Sheet& sheet) {
  for (const char* key : {"tolerance", "published_tolerance"}) {
    const Node* columns = table.find(key) != nullptr ? table.at(key).find("columns") : nullptr;
    if (columns == nullptr) continue;
    for (const Node& column : columns->children)
      columns_called(column, column.key, sheet.shape().columns);
  }
  give_to_cells(listed_cells(table), sheet);
}

}  // namespace reprove::suite_file
