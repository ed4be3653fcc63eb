// Any text as words and numbers.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "reprove/harness/data/text/number.hpp"

namespace reprove {

/// A number, a run of letters and digits, or one sign of punctuation.
struct Word {
  std::string_view text;
  std::optional<Number> number;  ///< NaN for an error mark
};

/// Replaces `words` by those of one line. Only blanks are dropped. Digits that belong to a name, a
/// date or a version, as in L2, 2026-01-31 and 1.2.3, are no number.
void split_words(std::string_view line, DecimalMark mark, std::vector<Word>& words);

inline std::vector<Word> words_of(std::string_view line, DecimalMark mark = DecimalMark::point) {
  std::vector<Word> words;
  split_words(line, mark, words);
  return words;
}

bool has_number(std::string_view line);

/// What a program prints where it has no number to print: *****, #####, 1.#QNAN, #DIV/0!.
bool is_error_mark(std::string_view text);

/// A line that starts with #, unless that is a spreadsheet's #N/A, #DIV/0! or the like.
bool is_comment(std::string_view line);

}  // namespace reprove
