#pragma once

#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/compare/observer.hpp"

namespace reprove {

/// The rows and columns of a table, by their labels.
struct TableShape {
  Strings row_keys;           ///< the names of the leading columns
  std::vector<Strings> rows;  ///< for each row, a label for each key
  Strings columns;

  [[nodiscard]] std::string row_label(std::size_t row) const { return join(rows[row]); }

  [[nodiscard]] RowLabels labels_of(std::size_t row) const {
    RowLabels labels;
    for (std::size_t key = 0; key < row_keys.size(); ++key)
      labels.emplace_back(row_keys[key], rows[row][key]);
    return labels;
  }

  /// Cells are kept row by row.
  [[nodiscard]] std::size_t index(std::size_t row, std::size_t column) const {
    return row * columns.size() + column;
  }

  /// "dx = 2^-2, column (2.4)"
  [[nodiscard]] std::string cell_name(std::size_t index) const;
};

}  // namespace reprove
