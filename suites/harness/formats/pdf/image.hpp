// What the picture of a page shows, and its text layer does not.
#pragma once

#include "reprove/harness/formats/pdf/grid.hpp"
#include "reprove/harness/formats/pdf/picture.hpp"

namespace reprove::pdf {

/// False if a minus in the table has its name, which shows that the font names it.
bool may_have_lost_signs(const Grid& grid, const Page& page);

/// Doubts a number that is printed after a dash which the text layer lacks. The minus of TeX's
/// bitmap fonts is glyph 0, which leaves no trace there.
void look_for_lost_signs(Grid& grid, const Picture& picture);

/// Whether a number on the page has a glyph without a meaning, where a sign could stand.
bool has_unnamed_signs(const Page& page);

/// Names those that the picture shows to be a minus, and the times sign before a power of ten.
/// Publishers' fonts of symbols often name neither.
void name_signs(Page& page, const Picture& picture);

}  // namespace reprove::pdf
