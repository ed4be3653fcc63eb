// The rectangles that plots are drawn in, with the ticks and labels along their sides.
#pragma once

#include <cstddef>
#include <vector>

#include "reprove/harness/formats/figures/sides.hpp"

namespace reprove::figures {

struct Frame {
  Box box;
  std::size_t order = 0;  ///< of the first of its lines or its background
  Side bottom;
  Side left;
  Side top;
  Side right;

  /// The size of its labels, by which other lengths are judged.
  [[nodiscard]] double em() const;
  [[nodiscard]] bool has_label(const Phrase& phrase) const;

  /// Whether the shape is one of its sides or tick marks.
  [[nodiscard]] bool is_made_of(const Shape& shape) const;
};

/// Those with labels or tick marks, in no particular order.
std::vector<Frame> find_frames(const Drawing& drawing, const Phrases& phrases);

}  // namespace reprove::figures
