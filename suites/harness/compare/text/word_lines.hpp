// A text as lines of words, read as they are needed.
#pragma once

#include <deque>
#include <memory>

#include "reprove/harness/compare/findings.hpp"

namespace reprove {

struct WordLine {
  std::size_t number = 0;
  std::size_t ordinal = 0;  ///< among the lines that are neither blank nor comments
  std::string_view text;
  std::vector<Word> words;
  std::size_t outline = 0;                     ///< a hash of the words, without the numbers' values
  std::shared_ptr<const std::string> undated;  ///< what the words lie in, if the text has a date

  /// Dates are made alike, unless they are to be kept.
  static WordLine of(std::string_view text, DecimalMark mark, bool keeps_dates = false);

  /// "ERROR: ...", "... diverged": it is then no title, whatever its place, and no mere comment.
  [[nodiscard]] bool reports_trouble() const;

  /// A pattern that skips it, from its first words.
  [[nodiscard]] Remedy remedy() const;
};

/// Both are numbers, or they are the same word.
inline bool is_alike(const Word& a, const Word& b) {
  return a.number ? b.number.has_value() : !b.number && a.text == b.text;
}

/// A place among the words of one side, which can see some lines ahead.
class WordCursor {
 public:
  /// Between tables, rules and the separators that pad a line are form, and are passed over.
  WordCursor(const Dataset& dataset, bool is_between_tables, bool keeps_dates);

  /// The cursor must be at the end of those before.
  void start(Passages passages);

  /// The current line, or a later one; null beyond the end.
  const WordLine* line(std::size_t ahead = 0) {
    while (lines_.size() <= ahead && read_line()) continue;
    return ahead < lines_.size() ? &lines_[ahead] : nullptr;
  }
  std::span<const Word> rest_of_line() { return std::span(line()->words).subspan(index_); }
  [[nodiscard]] std::size_t index() const { return index_; }
  [[nodiscard]] const std::string& source() const { return dataset_.source; }
  [[nodiscard]] std::string place(const WordLine& line) const;

  void next_word() {
    if (++index_ == line()->words.size()) next_line();
  }
  void next_line();

  std::vector<WordLine> comments;  ///< those that it has passed
  TextLines dated;                 ///< the lines with a date that it has read
  std::size_t hash_of_dated = 0;

 private:
  bool read_line();

  const Dataset& dataset_;
  bool is_between_tables_;
  bool keeps_dates_;
  Passages passages_;
  std::size_t passage_ = 0;
  std::size_t ordinal_ = 0;
  std::deque<WordLine> lines_;
  std::size_t index_ = 0;
  std::size_t bytes_passed_ = 0;
};

}  // namespace reprove
