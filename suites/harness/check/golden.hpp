#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/check/results/results.hpp"
#include "reprove/harness/compare/tables/row_matching.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove {

/// A published table or a baseline, with its cells found by a suite's labels.
class GoldenTable {
 public:
  struct Hints {
    bool is_lone_value_by_position;  ///< a suite's one unnamed column is the file's, by any name
    std::map<std::size_t, std::size_t> places;  ///< in the file, of some of the suite's columns
  };

  /// Throws Error for a missing key column, a repeated row, or a cell in one of the suite's
  /// columns that is neither a finite number nor blank.
  GoldenTable(Table table, const Strings& row_keys, const Strings& columns,
              const Hints& hints = {});

  /// From now on, a key that was printed rounded stands for the nearest of these rows that it fits.
  void match_rounded_keys(const std::vector<Strings>& rows);

  /// The rows that are found only so, with the file's row for each.
  [[nodiscard]] const std::map<Strings, std::size_t>& rounded_rows() const { return rounded_; }

  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] std::optional<std::size_t> row_of(const Strings& labels) const;
  [[nodiscard]] std::optional<std::size_t> place_of(std::size_t column) const {
    return columns_[column];
  }
  [[nodiscard]] bool has_row(const Strings& labels) const { return row_of(labels).has_value(); }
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
  std::map<Strings, std::size_t> rounded_;
};

/// A column such as an order or a ratio lacks a value at one end.
bool lies_between_rows(const Table& table, std::size_t column);

}  // namespace reprove
