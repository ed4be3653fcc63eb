// What is drawn on a page of a PDF: paths, glyphs and images.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/formats/figures/geometry.hpp"

namespace reprove::figures {

struct Pen {
  std::string colour;  ///< empty if nothing is stroked
  double width = 0;
  std::vector<double> dashes;

  [[nodiscard]] bool is_like(const Pen& other, bool in_width_too = true) const;
};

/// One connected part of a path.
struct Shape {
  Points points;  ///< without a curve's control points, and without the return to the first
  Box box;
  Box clip;
  Pen pen;
  std::string fill;  ///< a colour; empty for none
  bool is_closed = false;
  bool is_curved = false;
  double unit = 1;        ///< the length on the page of a unit of its own coordinates
  std::size_t order = 0;  ///< counts the paths and texts before it

  [[nodiscard]] bool is_stroked() const { return !pen.colour.empty(); }

  /// Whether it is a straight stroke in that direction.
  [[nodiscard]] bool runs(Along along) const {
    return is_stroked() && !is_closed && box[across(along)].length() < hair &&
           box[along].length() >= hair;
  }
};

struct Glyph {
  std::string text;
  Point origin;
  Point direction{1, 0};  ///< of its baseline
  double size = 0;
  double width = 0;
  std::size_t order = 0;
};

struct Drawing {
  int page = 0;  ///< from 1
  std::vector<Shape> shapes;
  std::vector<Glyph> glyphs;
  std::vector<Box> images;
};

/// Runs mutool. A page beyond the end gives the last. Throws Error, naming `source`.
Drawing read_drawing(const Path& file, int page, const std::string& source);

}  // namespace reprove::figures
