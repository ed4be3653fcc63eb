// A file as a sequence of tables, comments and other text. Every line has one of those roles.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/formats/text/layout.hpp"
#include "reprove/harness/formats/text/line_filter.hpp"

namespace reprove {

struct FoundTable {
  Layout layout;
  Form form;
  std::string place;  ///< "lines 3-9", "page 4"
  std::string caption;
  Strings labels;
  char delimiter = 0;
  TextLines head;              ///< the lines above `body` that it took
  std::string_view body;       ///< its text, from its markup or its first row of numbers on
  std::size_t first_line = 0;  ///< of the body
};

class Document {
 public:
  /// Throws Error beyond the limits on size, but refuses no text.
  explicit Document(Input input);

  /// Of a PDF, only the tables are read. Throws Error if it has no text to read.
  Document(Input input, std::string_view pdf);

  [[nodiscard]] const std::string& source() const { return input_.source; }
  [[nodiscard]] const std::vector<FoundTable>& tables() const { return tables_; }

  /// The lines outside the tables, comments among them, without those that are blank or skipped.
  [[nodiscard]] const TextLines& other_lines() const { return other_lines_; }

  /// The whole text, with the skipped lines blank. Null for a PDF.
  [[nodiscard]] const std::shared_ptr<const FileText>& text() const { return input_.text; }

  /// What was left out before any table was looked for.
  [[nodiscard]] const Strings& notes() const { return notes_; }

  /// Nothing but comments.
  [[nodiscard]] bool is_empty() const;

 private:
  std::optional<Block> split_next(Lines& lines, Lines& start);
  void add(Block block, const Lines& start, const Lines& end);
  void demote_lookalikes();

  Input input_;
  std::vector<FoundTable> tables_;
  TextLines other_lines_;
  Strings notes_;
};

}  // namespace reprove
