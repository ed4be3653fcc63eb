// Plots in a PDF as tables. A page's drawing (drawing.hpp) has phrases and frames (phrases.hpp,
// frames.hpp), which captions gather into figures (panels.hpp). In one frame, labels give the
// scales (axes.hpp, scale.hpp), and lines and markers (marks.hpp) make curves (curves.hpp) that a
// legend names (legend.hpp). plot.hpp puts those together.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "reprove/harness/data/table.hpp"

namespace reprove {

/// "Figure 4", "Fig. 3.2b", "Figure 4 plot 2"; or just "Figure", if there is only one.
bool names_a_figure(std::string_view choice);

/// Throws Error, naming `source` and the cause, unless the choice is one plot that can be read.
Table pdf_figure(std::string_view bytes, const std::string& source, const std::string& choice);

/// Whether the PDF is one page with nothing but plots on it.
bool is_only_a_figure(std::string_view bytes);

}  // namespace reprove
