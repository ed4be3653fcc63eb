// The cells of two tables, once their rows and columns have been matched.
#pragma once

#include <optional>
#include <vector>

#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {

struct ColumnPair {
  std::size_t expected = 0;
  std::size_t actual = 0;
  Tolerance tolerance;
};

struct MatchedTables {
  const Table& expected;
  const Table& actual;
  std::vector<ColumnPair> columns;
  std::vector<std::size_t> actual_rows;  ///< for each expected row, as match_rows() gives them
  std::vector<std::size_t> keys;         ///< of the expected table, to name its rows by
};

/// Adds the cells' verdicts to the result, and keeps the `worst`. Uses every core on a large table.
void compare_cells(MatchedTables tables, std::size_t worst, Comparison& result);

}  // namespace reprove
