// Which character a glyph is, where the file does not say or says it wrongly.
#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/formats/figures/geometry.hpp"

namespace reprove::figures {

/// `glyph` is its name or number in the font, and `claimed` the character that the file gives.
std::string glyph_text(std::string_view font, std::string_view glyph, std::string_view claimed);

/// For an outline in thousandths of its font's size. Those of Matplotlib's usual font are known by
/// their first point and the next number of their path, and a minus sign in any font by its shape.
std::string outline_text(const Points& points, double second_x);

}  // namespace reprove::figures
