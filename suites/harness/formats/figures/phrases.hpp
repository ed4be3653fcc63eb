// Glyphs that stand together: a tick's label, a title, an entry of a legend.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "reprove/harness/formats/figures/drawing.hpp"

namespace reprove::figures {

struct Phrase {
  std::string text;  ///< as in a PDF's tables: a raised part is ^{...}, a lowered one is joined
  Box box;
  Point centre;  ///< the place that a program would centre on a tick
  double size = 0;
  bool is_level = true;
  std::size_t first_order = 0;
  std::size_t last_order = 0;
  std::vector<Phrase> words;  ///< if it has blanks
};
using Phrases = std::vector<Phrase>;

/// Takes the shapes that are really characters out of the drawing.
Phrases take_phrases(Drawing& drawing);

}  // namespace reprove::figures
