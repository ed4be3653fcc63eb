// A printed table, arranged so that each grid is a row, and each error or order a column.
#pragma once

#include "reprove/harness/analysis/printed/entry.hpp"
#include "reprove/harness/analysis/printed/names.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove::printed {

/// A table's cells as they stand, its headers among them. All rows have one width.
struct Print {
  std::vector<Strings> rows;
  Strings titles;  ///< for each row, the subheading above it
  std::vector<std::size_t> lines;
  DecimalMark mark = DecimalMark::point;
};

struct Column {
  std::string name;
  Holds holds = Holds::unknown;
  std::vector<Entry> entries;

  /// The magnitudes of its numbers, but for zeros.
  [[nodiscard]] std::vector<double> sizes() const;
  [[nodiscard]] bool has_numbers() const;
  [[nodiscard]] bool is_whole() const;
  [[nodiscard]] bool has_exponents() const;
  [[nodiscard]] bool has_size_of_orders() const;

  /// Whether its first or last row has no number, or 0, as with orders between rows.
  [[nodiscard]] bool has_blank_end() const;

  /// By its name or by its looks.
  [[nodiscard]] bool may_hold_orders() const;

  /// By both.
  [[nodiscard]] bool surely_holds_orders() const;
};

struct Panel {
  std::vector<Column> columns;
  Strings titles;  ///< for each row, the subheading above it
  DecimalMark mark = DecimalMark::point;

  [[nodiscard]] std::size_t row_count() const { return titles.size(); }
  [[nodiscard]] const Entry& at(std::size_t row, std::size_t column) const {
    return columns[column].entries[row];
  }
};

/// A panel for each header of the table, read down its columns or else along its rows.
std::vector<Panel> panels_of(const Print& print, bool along_rows);

/// With the table's own header, rows and columns.
Panel panel_of(const Table& table);

/// Rows of orders, between the rows of errors or under them, become columns. They are known by
/// their labels, or else by lacking a grid. Nothing if there are none.
std::optional<Panel> with_orders_folded(const Panel& panel);

}  // namespace reprove::printed
