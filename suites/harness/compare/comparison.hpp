#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/compare/tolerance.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove {

struct CompareOptions {
  Tolerances tolerances;
  std::vector<std::string> keys;  ///< rows are matched by these columns; without any, by position
  std::vector<std::string> ignored;  ///< columns that are not compared
  std::size_t worst = 10;            ///< how many failing cells to keep

  /// If a column is named, the actual table is a profile along it, and is read at the expected
  /// points.
  std::string interpolate;

  std::vector<std::string> fields;       ///< if any, only these fields or columns are compared
  std::optional<double> mesh_tolerance;  ///< for coordinates, in place of their round-off
};

struct Mismatch {
  std::string place;  ///< file, line and column
  std::string row;    ///< its key, or its number from 1
  std::string column;
  std::string expected;
  std::string actual;
  std::string cause;
  double severity = 0;  ///< the difference over what is allowed; infinite if there is no such ratio

  [[nodiscard]] std::string describe() const;
};

struct ColumnComparison {
  std::string name;
  std::string tolerance;
  std::size_t compared = 0;
  std::size_t failed = 0;
  double largest_difference = 0;
  std::optional<Mismatch> worst;
  std::optional<double> relative_l2;  ///< of the difference, if the tolerance speaks of it

  [[nodiscard]] std::string describe(const std::string& unit) const;
};

struct Comparison {
  std::size_t compared = 0;
  std::size_t failed = 0;
  std::vector<ColumnComparison> columns;
  std::vector<Mismatch> worst;        ///< worst first
  std::vector<std::string> problems;  ///< rows and columns that do not correspond
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::vector<std::string> errors;  ///< files in a folder that could not be read
  std::string unit = "cell";        ///< what was counted; "value" for fields

  /// Never true if no cell was compared.
  [[nodiscard]] bool passed() const {
    return compared > 0 && failed == 0 && problems.empty() && errors.empty();
  }

  /// The verdict and the worst cells, in lines for a person.
  [[nodiscard]] std::string describe() const;
};

/// Columns are matched by name, or by position if a table has no header. Throws Error if the
/// options name a column that the expected table does not have.
Comparison compare(const Table& expected, const Table& actual, const CompareOptions& options = {});

}  // namespace reprove
