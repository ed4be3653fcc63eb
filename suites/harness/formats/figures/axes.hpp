// The two axes of a frame: which labels count, the factor that they leave out, and their titles.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/formats/figures/scale.hpp"

namespace reprove::figures {

/// A page, as far as it is understood before one of its plots is read.
struct Sheet {
  explicit Sheet(Drawing given);

  Drawing drawing;
  Phrases phrases;
  std::vector<Frame> frames;
};

/// `rounding` is as for Scale. Throws Error with the cause.
Scale read_axis(const Sheet& sheet, const Frame& frame, Along along, double rounding,
                Strings& notes);

/// Empty if it has none.
std::string axis_title(const Sheet& sheet, const Frame& frame, Along along);

/// The letter of "(b)" or "b) Errors"; zero for any other text.
char panel_letter(std::string_view text);

}  // namespace reprove::figures
