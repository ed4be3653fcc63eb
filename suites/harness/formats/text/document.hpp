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
  TextLines head;                 ///< the lines above `body` that it took
  std::string_view body;          ///< its text, from its markup or its first row of numbers on
  std::size_t first_line = 0;     ///< of the body; if that is in another file, of the \input
  int page = 0;                   ///< in a PDF, from 1
  std::size_t reading_order = 0;  ///< its place among the tables as a reader meets them, from 0
};

/// The lines from its header to its last row, in words.
std::string place_of(const FoundTable& found);

/// Whether the files that LaTeX source includes are read too.
enum class Reach { own_text, included_files };

class Document {
 public:
  /// Throws Error beyond the limits on size, but refuses no text.
  /// The tables of included files come after the file's own.
  explicit Document(const Input& input, Reach reach = Reach::own_text);

  /// Of a PDF, only the tables are read. Throws Error if it has no text to read.
  Document(Input input, std::string_view pdf);

  [[nodiscard]] const std::string& source() const { return input_.source; }
  [[nodiscard]] const std::vector<FoundTable>& tables() const { return tables_; }

  /// The lines outside the tables, comments among them, without those that are blank or skipped.
  [[nodiscard]] const TextLines& other_lines() const { return other_lines_; }

  /// The whole text, with the skipped lines blank. Null for a PDF.
  [[nodiscard]] const std::shared_ptr<const FileText>& text() const { return input_.text; }

  /// The same, or the words of a PDF.
  [[nodiscard]] std::string_view words() const { return text() ? text()->view() : pdf_words_; }

  /// What was left out before any table was looked for.
  [[nodiscard]] const Strings& notes() const { return notes_; }

  /// The other files that were read, each once.
  [[nodiscard]] const std::vector<Path>& included() const { return included_; }

  /// Nothing but comments.
  [[nodiscard]] bool is_empty() const;

 private:
  std::optional<Block> split_next(Lines& lines, Lines& start);
  void add(Block block, const Lines& start, const Lines& end);
  void demote_lookalikes();
  void add_included(const Input& given);

  Input input_;
  std::vector<FoundTable> tables_;
  TextLines other_lines_;
  Strings notes_;
  std::string pdf_words_;
  std::vector<Path> included_;
};

}  // namespace reprove
