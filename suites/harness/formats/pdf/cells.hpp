// Words that stand close together, and how they read.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::pdf {

struct Cell {
  std::string text;
  Span span;
  std::string doubt;  ///< why the text may not be what is printed, as a phrase after "the cell"
  std::vector<Cell> pieces;  ///< if it has blanks so wide that they could part narrow columns
};

/// Whether `next` follows `word` without a blank, as an exponent does.
bool touches(const Word& word, const Word& next);

/// Whether the text is mainly figures: "1.2e-3", "(2.00)", "32 × 32", "12 s".
bool is_numeric(std::string_view text);

/// Divides the words of one line where they stand apart.
std::vector<Cell> to_cells(std::span<const Word> words, double baseline, double size);

}  // namespace reprove::pdf
