#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/check/results.hpp"
#include "reprove/harness/tables/precision.hpp"
#include "reprove/harness/tables/row_matching.hpp"

namespace reprove {

/// A published table or a baseline, with its cells found by a suite's labels.
class GoldenTable {
 public:
  /// Throws Error for a missing key column, a repeated row, or a cell in one of the suite's
  /// columns that is neither a finite number nor blank.
  /// With `lone_value_by_position`, a suite's one unnamed column is the file's last, whatever its
  /// name.
  GoldenTable(Table table, const Strings& row_keys, const Strings& columns,
              bool lone_value_by_position = false);

  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] bool has_row(const Strings& labels) const;
  [[nodiscard]] bool has_column(std::size_t column) const { return columns_[column].has_value(); }

  /// The file's rows, in its order.
  [[nodiscard]] std::vector<Strings> rows() const;

  /// Those that are not among the given ones.
  [[nodiscard]] std::vector<Strings> other_rows(const std::vector<Strings>& known) const;

  /// The names of the file's columns that the suite does not have.
  [[nodiscard]] Strings other_columns() const;

  struct Entry {
    std::string text;
    Number number;
  };

  /// Nothing if the row or column is absent, or the cell is blank.
  [[nodiscard]] std::optional<Entry> find(const Strings& labels, std::size_t column) const;

 private:
  Table table_;
  std::vector<std::size_t> key_columns_;
  std::vector<std::optional<std::size_t>> columns_;
  std::map<std::size_t, ColumnPrecision> precisions_;
  RowIndex rows_;
};

}  // namespace reprove
