// Whether a line looks like data, and which delimiter makes it so.
#pragma once

#include <optional>
#include <vector>

#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// The kinds of a row's cells.
struct Shape {
  Shape() = default;
  explicit Shape(const Cells& cells);

  std::vector<CellKind> kinds;
  std::size_t used = 0;  ///< without the empty cells at the end
  std::size_t values = 0;
  std::size_t words = 0;

  [[nodiscard]] bool starts_with(CellKind kind) const { return !kinds.empty() && kinds[0] == kind; }

  /// How many of its words stand where the other has a value.
  [[nodiscard]] std::size_t words_for_values(const Shape& other) const;
};

/// For each column, what its cells mostly are in these rows.
Shape usual_shape(const std::vector<Shape>& rows, std::size_t width);

/// A line's shape. For blanks, that of its fields.
Shape shape_of(std::string_view line, char delimiter);

/// Whether a line could be another row of the table that has the model, whatever its width.
bool resembles(const Shape& line, const Shape& model, char delimiter);

/// The first rows of a table, as one delimiter splits them.
struct Sample {
  char delimiter = ',';
  std::vector<std::string_view> lines;
  std::vector<Shape> shapes;
  bool starts_with_header = false;
};

/// Whether the line above has as many cells as the first row.
bool has_header(const Sample& sample, std::string_view line_above);

/// Nothing unless the current line is a table's first row of numbers. `line_above` may be empty.
std::optional<Sample> sample_rows(const Lines& lines, const Input& input,
                                  std::string_view line_above);

}  // namespace reprove
