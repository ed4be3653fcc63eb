// A suite's table while columns are added to those that the runs give.
#pragma once

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/suite_file/columns/studies.hpp"

namespace reprove::suite_file {

/// A value for each row, or none. Empty choices stand for the first options.
using Column = std::function<std::optional<Recipe<double>>(std::size_t row, const Choices&)>;

class Sheet {
 public:
  Sheet(const TableDescription& declared, TableSpec given);

  /// Its cells are those that the columns give, with `source`. Throws Error if the name is taken.
  std::size_t add(const Place& asking, const std::string& name, Column values,
                  const std::string& source);

  /// The column with this label. Throws Error at the asking line.
  [[nodiscard]] std::size_t column_named(const Place& asking, const std::string& name) const;
  [[nodiscard]] const Column& column(std::size_t index) const { return columns_[index]; }
  [[nodiscard]] Cell& cell(std::size_t row, std::size_t index) { return cells_[index][row]; }
  [[nodiscard]] const Cell& cell(std::size_t row, std::size_t index) const {
    return cells_[index][row];
  }
  [[nodiscard]] const TableShape& shape() const { return spec.shape; }

  [[nodiscard]] TableSpec finish() &&;

  TableSpec spec;  ///< without its cells
  std::shared_ptr<const Studies> studies;

 private:
  std::vector<Column> columns_;
  std::vector<std::vector<Cell>> cells_;  ///< column by column
};

/// The order between two rows of errors; none unless both have a value.
std::optional<Recipe<double>> order_between(const Column& errors, const Studies& studies,
                                            std::size_t a, std::size_t b, const Choices& choices);

}  // namespace reprove::suite_file
