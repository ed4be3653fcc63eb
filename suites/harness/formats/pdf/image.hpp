// What the picture of a page shows, and its text layer does not.
#pragma once

#include <string>

#include "reprove/harness/formats/pdf/grid.hpp"

namespace reprove::pdf {

/// Whether one image covers the page. Any text on it was then guessed from that image by character
/// recognition. Throws Error, naming `source`.
bool is_scanned(const Path& file, const Page& page, const std::string& source);

/// Doubts a number that is printed after a dash which the text layer lacks. The minus of TeX's
/// bitmap fonts is glyph 0, which leaves no trace there. Throws Error, naming `source`.
void look_for_lost_signs(Grid& grid, const Path& file, const Page& page, const std::string& source);

}  // namespace reprove::pdf
