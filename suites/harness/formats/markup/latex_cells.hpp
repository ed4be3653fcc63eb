// The body of a LaTeX table as rows of text, without rules, fonts, colours and spacing.
#pragma once

#include <string_view>
#include <vector>

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

struct LatexBody {
  std::vector<MarkedRow> rows;
  TextLines apart;            ///< captions, footnotes and comments
  bool holds_tables = false;  ///< its cells are whole tables, which it only arranges
};

/// Reads up to the \end that closes the body, and leaves `text` there.
LatexBody take_latex_body(std::string_view& text, std::size_t line, const Input& input);

/// A caption as plain words.
std::string latex_as_text(std::string_view text, const Input& input);

}  // namespace reprove
