// Text against text, word by word, with the tolerance on its numbers.
#pragma once

#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/text/word_lines.hpp"

namespace reprove {

/// Takes the two texts passage by passage, so that tables can stand between.
class TextComparer {
 public:
  TextComparer(const Dataset& expected, const Dataset& actual, Findings& findings);

  /// Blanks and line breaks do not matter. Lines that only one side has fail, and are passed over,
  /// so that those after them are still judged.
  void compare(Passages expected, Passages actual);

  /// The same, but it stops at any failure or moved line break, and says whether it came to the
  /// end.
  bool agree_line_by_line(Passages expected, Passages actual);

  /// What stands above the only table. It passes if just one side has it, and it can be a title.
  void compare_titles(Passages expected, Passages actual);

  /// Lines that the other side need not have. Only NaN, infinity and error marks fail in them.
  void pass_over(std::size_t side, Passages passages, const std::string& why);

  /// Judges the comments, and adds the account of the numbers.
  void finish() &&;

 private:
  void compare_the_rest();
  void step();
  bool passes(const WordLine* expected, const WordLine* actual);
  bool realign(bool by_values);
  void report_change(const Word& expected, const Word& actual);
  void drop_line(std::size_t side);
  void judge(const std::array<const WordLine*, 2>& lines, const std::array<std::size_t, 2>& words,
             ColumnComparison& column);
  void note_lone_line(std::size_t side, const WordLine& line, const std::string& why,
                      bool is_grave = false);
  void note_lone_comment(std::size_t side, const WordLine& line);
  void compare_comments();
  void compare_alike(const std::array<std::vector<const WordLine*>, 2>& comments);
  bool compare_reworded(const WordLine& expected, const WordLine& actual);

  Findings& findings_;
  std::array<WordCursor, 2> sides_;
  Tolerance tolerance_;
  ColumnComparison numbers_;
  ColumnComparison in_comments_;
  std::size_t realignments_ = 0;
  std::map<std::pair<std::size_t, std::string>, TextLines> lone_lines_;  ///< by side, and why
};

}  // namespace reprove
