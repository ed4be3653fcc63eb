// One [table.NAME] of a suite file, and the steps that turn it into a suite.
#pragma once

#include <memory>

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/suite_file/program.hpp"

namespace reprove::suite_file {

struct Declaration {
  Node node;
  Suite suite;     ///< so far without its table
  TableSpec spec;  ///< so far without its shape and cells
  Program program;
  Bindings variables;

  /// The variables, with these options of the conventions; the first options if none are given.
  [[nodiscard]] Bindings bindings(const Choices& choices = {}) const;

  /// Throws Error for a placeholder that nothing defines, or a convention that nothing uses.
  /// Returns the names in use.
  [[nodiscard]] Strings check_placeholders(std::vector<Node> templates, const Strings& swept) const;

  /// The suite, once `table` has its shape and cells: adds known differences, orders and the plot.
  [[nodiscard]] Suite finish(TableSpec table) const;
};

/// A run for each cell: the keys rows, columns and value.
Suite swept_suite(const std::shared_ptr<const Declaration>& declaration);

/// One run that gives the whole table: the keys output, key and ignore.
PendingSuite whole_table_suite(const std::shared_ptr<const Declaration>& declaration);

/// How fine each row is, from the row key that `step` or `cells` names, or else the first.
struct RowResolution {
  std::size_t key = 0;
  std::vector<double> steps;  ///< none unless the key is a positive number in every row
  bool looks_like_levels = false;
};
RowResolution row_resolution(const Node& table, const TableShape& shape);

/// A claim for each column that `order` speaks of.
std::vector<Claim> order_claims(const Node& table, const TableSpec& spec);

/// The column with this label. Throws Error at the node's line.
std::size_t column_named(const Node& node, const std::string& name, const TableShape& shape);

}  // namespace reprove::suite_file
