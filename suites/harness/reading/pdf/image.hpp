// What the picture of a page shows, and its text layer does not.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "reprove/harness/reading/pdf/grid.hpp"

namespace reprove::pdf {

/// The pages, counted from 1, that are covered by one image. Any text on them was guessed from that
/// image by character recognition. Throws Error, naming `source`.
std::set<int> scanned_pages(const Path& file, const std::vector<Page>& pages,
                            const std::string& source);

/// Doubts a number that is printed after a dash which the text layer lacks. The minus of TeX's
/// bitmap fonts is glyph 0, which leaves no trace there. Throws Error, naming `source`.
void look_for_lost_signs(Grid& grid, const Path& file, const Page& page, const std::string& source);

}  // namespace reprove::pdf
