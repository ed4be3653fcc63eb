// Which plots of a page make up a figure, and what each is called.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/formats/figures/axes.hpp"

namespace reprove::figures {

/// A figure's caption, where the text layer has it.
struct FigureCaption {
  std::string number;
  std::string text;
  int page = 0;
  Box box;
};

struct Panel {
  const Sheet* sheet = nullptr;
  const Frame* frame = nullptr;
  Box region;       ///< of the whole figure
  char letter = 0;  ///< none if that is in doubt
};

struct PageFigure {
  std::vector<Panel> panels;  ///< in reading order
  bool has_bitmap = false;
};

/// What goes with the wanted one among the page's captions; without any, all of the page.
PageFigure figure_on(const Sheet& sheet, const std::vector<FigureCaption>& captions,
                     const FigureCaption* wanted);

}  // namespace reprove::figures
