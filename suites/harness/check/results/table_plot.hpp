#pragma once

#include "reprove/harness/check/results/results.hpp"

namespace reprove {

/// Some rows of a column.
struct Curve {
  std::string label;
  std::size_t column = 0;
  std::vector<std::size_t> rows;
  std::optional<std::size_t> against;  ///< the column along x, in place of the row key
};

/// Plots each column of a table against a key of its rows, with rings for the published
/// values. Points that a logarithmic axis cannot show are left out.
struct TablePlot {
  std::string title;
  Axis x;
  Axis y;
  std::size_t slope_points = 0;  ///< label each line with its slope over so many last points
  std::size_t key = 0;           ///< the row key along x
  std::size_t first_row = 0;
  std::size_t row_count = std::string::npos;
  std::size_t first_column = 0;
  std::size_t column_count = std::string::npos;

  [[nodiscard]] Plot operator()(const TableResult& table) const;

  /// These curves, in place of those ranges.
  [[nodiscard]] Plot operator()(const TableResult& table, const std::vector<Curve>& curves) const;
};

/// The same results with rows and columns exchanged, for a sweep along the columns.
TableResult transposed(const TableResult& table, const std::string& column_key,
                       const Strings& column_values);

}  // namespace reprove
