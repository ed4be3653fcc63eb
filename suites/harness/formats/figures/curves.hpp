// The curves of one plot, still as places on the page.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/formats/figures/legend.hpp"

namespace reprove::figures {

struct Curve {
  Look look;
  std::vector<Points> pieces;  ///< of its line, which has gaps where it leaves the frame
  bool is_clipped = false;     ///< the file cuts the line at the frame, so the program need not
  Run markers;
  std::string name;  ///< empty unless a legend gives it beyond doubt
};

/// Lines and markers that are in the frame, put together as the entries suggest.
std::vector<Curve> find_curves(const Marks& marks, const Sheet& sheet, const Frame& frame,
                               const std::vector<Entry>& entries);

/// A name goes only to the one curve that looks like its sample.
void name_curves(std::vector<Curve>& curves, const std::vector<Entry>& entries);

/// The distance from a point to the curve's line.
double distance_to_line(const Curve& curve, Point point);

}  // namespace reprove::figures
