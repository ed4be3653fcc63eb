// Shapes as the lines and markers that a plotting program meant.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "reprove/harness/formats/figures/frames.hpp"

namespace reprove::figures {

struct Marker {
  Point centre;
  double doubt = 0;  ///< how far the point that it stands for may be from that
  Points outline;    ///< about the middle of its box, in units of its size
  double size = 0;
  std::string fill;
  std::string edge;
  Box clip;
  std::size_t first_order = 0;
  std::size_t last_order = 0;

  [[nodiscard]] bool has_outline_of(const Marker& other) const;
  [[nodiscard]] bool is_like(const Marker& other, bool in_size_too = true) const;
};

/// Markers that look alike, and were drawn one after another.
using Run = std::vector<Marker>;

struct Marks {
  std::vector<Shape> lines;
  std::vector<Run> runs;
  std::vector<Shape> others;  ///< areas and closed figures
};

/// All of the page's, but for the frames and their tick marks.
Marks find_marks(const Drawing& drawing, const std::vector<Frame>& frames, double em);

}  // namespace reprove::figures
