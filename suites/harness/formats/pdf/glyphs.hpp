// What the characters of a PDF's text layer stand for.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::pdf {

/// All that pdftotext tells of a word.
struct Box {
  std::string text;
  Span span;
  double top = 0;
  double bottom = 0;
  bool may_be_dash = false;
};

/// Without ligatures, with one kind of hyphen, and with unknown_glyph for what has no meaning.
std::string plain_text(std::string_view glyphs);

// Each of these takes the boxes of one page, in the order of drawing.

void name_dashes(std::vector<Box>& boxes);
void name_publishers_signs(std::vector<Box>& boxes);

/// The words must run rightwards.
void join_accents(std::vector<Box>& boxes);

}  // namespace reprove::pdf
