// The table that a whole run gives.
#pragma once

#include "reprove/harness/compare/tables/row_matching.hpp"
#include "reprove/harness/data/table_data.hpp"
#include "reprove/harness/suite_file/declaration.hpp"

namespace reprove::suite_file {

/// A run's table, or its text as a table of words, with the cells found by label.
class OutputTable {
 public:
  /// `declared` is the key `output`, with its placeholders filled. Throws Error.
  OutputTable(const Declaration& declaration, const std::string& declared, const Output& output);

  [[nodiscard]] const TableShape& shape() const { return shape_; }
  [[nodiscard]] const Strings& ignored_columns() const { return ignored_; }
  [[nodiscard]] bool is_text() const { return table_.data().is_words; }

  /// What the run gave, if the table is that read at the published points.
  [[nodiscard]] const std::optional<Table>& profile() const { return profile_; }

  /// What of the output is in no cell.
  [[nodiscard]] const Strings& notes() const { return notes_; }

  [[nodiscard]] bool is_blank(std::size_t row, std::size_t column) const {
    return table_.is_blank(row, columns_[column]);
  }

  /// The line that a row stands on, for people.
  [[nodiscard]] std::string source(std::size_t row) const;

  // These throw Error for a cell that is no finite number.
  [[nodiscard]] Number number(const Strings& row, std::size_t column) const;
  void require_numbers() const;

 private:
  void interpolate(const Declaration& declaration, std::vector<std::size_t>& keys);

  Strings notes_;
  std::optional<Table> profile_;
  Table table_;
  TableShape shape_;
  Strings ignored_;
  std::vector<std::size_t> columns_;
  RowIndex rows_;
};

}  // namespace reprove::suite_file
