// What a Table is made of.
#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/rows.hpp"
#include "reprove/harness/data/table.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove {

/// A line of a file that is no row of a table, or what is left of it.
struct TextLine {
  std::size_t number = 0;
  std::string text;
  bool is_comment = false;
};
using TextLines = std::vector<TextLine>;

/// Where a table stands in the text that it was found in.
struct TableOrigin {
  std::shared_ptr<const FileText> text;  ///< null if it has none, as in a PDF
  std::string_view body;                 ///< from its markup or its first row of numbers on
  std::size_t first_line = 0;            ///< where the body starts
  std::size_t end_line = 0;              ///< where the text after it starts
  std::vector<std::size_t> head;         ///< the lines above the body that belong to it
  bool is_in_document = false;           ///< the text is prose and markup
  std::string choice;                    ///< if the user has picked it, and so left the text out
  std::string place;                     ///< for a reader: "page 4", "lines 3-9"
  std::string caption;
};

/// How far the numbers of a column that was read from a plot may be from those that were plotted.
struct DrawnError {
  double absolute = 0;  ///< on a linear axis
  double relative = 0;  ///< on a logarithmic one

  [[nodiscard]] double at(double value) const { return absolute + relative * std::abs(value); }
};

struct TableData {
  std::string source;
  std::shared_ptr<const Rows> rows;
  std::size_t first_row = 0;  ///< a header that may be data is the row before it
  std::size_t end_row = 0;    ///< summary rows, such as a mean, come after it
  Strings columns;
  bool has_header = false;
  bool header_may_be_data = false;
  TableOrigin origin;
  std::size_t unplaced_header =
      0;  ///< the line above, if its words could be shared out in several ways
  DecimalMark decimal = DecimalMark::point;
  std::vector<Raised> raised;   ///< for each column
  std::size_t header_line = 0;  ///< of the row or the comment that names the columns, if any
  Strings units;                ///< for each column, if a row under the names gives them
  std::size_t units_line = 0;
  Strings comments;
  TextLines left_out;  ///< titles, subheadings, trailers, and the comments among its rows
  Strings notes;       ///< what else of the file is not in the table
  std::vector<DrawnError> drawn;  ///< for each column of a plot, whose first is x; otherwise empty

  [[nodiscard]] bool is_drawn() const { return !drawn.empty(); }

  [[nodiscard]] std::string_view text(std::size_t row, std::size_t column) const {
    return rows->cell(first_row + row, column);
  }
  [[nodiscard]] std::optional<CellNumber> cell(std::size_t row, std::size_t column) const {
    return read_cell(text(row, column), decimal, raised[column]);
  }

  /// With a header that may be data.
  [[nodiscard]] std::size_t rows_at_most() const {
    return end_row - first_row + (header_may_be_data ? 1 : 0);
  }

  /// A pass over a large table says this of each row in turn; see Rows::set_aside().
  void done_with(std::size_t row) const {
    const std::size_t batch = rows->rows_in_a_batch();
    if ((row + 1) % batch == 0) rows->set_aside(first_row + row + 1 - batch, first_row + row + 1);
  }

  /// Empty unless there is such a line.
  [[nodiscard]] std::string about_unplaced_header() const;

  /// Names the columns 1, 2, 3...
  void number_columns();

  /// left_out, and the units and the summary rows as text, in the file's order.
  [[nodiscard]] TextLines lines_left_out() const;

  /// For a reader of just the numbers: the notes, those lines, and cells with more than a number.
  [[nodiscard]] Strings all_notes() const;
};

/// Cells that we have made ourselves. Without `lines`, the rows count from 1.
Table table_of(std::string source, Strings columns, const std::vector<Strings>& rows,
               const std::vector<std::size_t>& lines = {});

/// The table with these cells in a new column at that place.
Table with_column(const Table& table, std::size_t place, const std::string& name,
                  const Strings& cells);

/// A row as a line of text.
TextLine as_text(const Rows& rows, std::size_t row);

/// "line 3", "lines 1-4, 9"
std::string line_ranges(const TextLines& lines);

}  // namespace reprove
