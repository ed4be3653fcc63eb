// Any bytes, as LaTeX that pdfLaTeX compiles without packages and that runs nothing of the user's.
#pragma once

#include <string>
#include <string_view>

namespace reprove::reports {

/// As that same text. A character that LaTeX lacks is named by its code point: [U+4E2D].
std::string escape_latex(std::string_view text);

/// For a table's cell. What reads as a formula, such as `2^-4` or `\Delta x`, is set as one, since
/// the labels of a table that came from LaTeX have lost their dollars. All else is as below.
std::string latex_label(std::string_view text);

/// For a caption. Its formulas and its powers of ten are set as such, and all else is escaped.
std::string latex_text(std::string_view text);

}  // namespace reprove::reports
