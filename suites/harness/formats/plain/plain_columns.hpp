#pragma once

#include <optional>
#include <vector>

#include "reprove/harness/formats/plain/aligned.hpp"
#include "reprove/harness/formats/text/delimited.hpp"
#include "reprove/harness/formats/text/shape.hpp"

namespace reprove {

/// The columns of a table without markup, as its first rows show them.
class PlainColumns {
 public:
  PlainColumns(const Sample& sample, std::string_view line_above);

  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] std::size_t width() const { return model_.kinds.size(); }

  /// For each column, what its cells mostly are.
  [[nodiscard]] const Shape& model() const { return model_; }

  /// The line's cells, if a glance shows that they are a row of data; otherwise null.
  const Cells* usual_row(std::string_view line);

  /// A cell for each column, if the line has that. They last until the next call.
  std::optional<Cells> fit(std::string_view line);

  /// What was wrong with the quotes of that line.
  [[nodiscard]] std::string_view fault() const { return split_.fault(); }

  /// The same for a line that would be the header.
  std::optional<Strings> names(std::string_view line);

 private:
  std::size_t aligned_width(const Sample& sample, std::string_view line_above);
  std::size_t delimited_width(const Sample& sample, std::string_view line_above);
  void find_model(const Sample& sample);

  char delimiter_;
  Splitter split_;
  Shape model_;
  std::vector<std::size_t> telling_columns_;  ///< a usual row has numbers in these
  Extents extents_;                           ///< of aligned columns
  std::vector<Strings> first_rows_;
};

}  // namespace reprove
