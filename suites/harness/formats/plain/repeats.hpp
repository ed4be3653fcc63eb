// A log repeats its blocks, and to find the table in a small one takes far longer than to judge it.
// So blocks that look alike, and have often been split alike, are split so without a search.
#pragma once

#include <unordered_map>

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// A few lines of text, and then a few rows of plain numbers.
struct Stretch {
  explicit Stretch(const Lines& from);

  Lines start;
  Lines first_row;
  Lines end;
  std::size_t look = 0;  ///< a hash of its text and the next line, numbers aside; 0 if it is long
};

class Repeats {
 public:
  /// Adds the stretch's other text to `above`. Nothing unless it is like many before it.
  std::optional<Block> split(const Stretch& stretch, const Input& input, TextLines& above) const;

  /// What a search from the stretch's start has found, and where.
  void learn(const Stretch& stretch, const Block& block, const Lines& start, const Lines& end);

 private:
  struct Precedent {
    Block block;
    std::size_t start = 0;  ///< the line of its stretch
    std::size_t header_rows = 0;
    std::size_t count = 0;
  };

  std::unordered_map<std::size_t, Precedent> by_look_;
};

}  // namespace reprove
