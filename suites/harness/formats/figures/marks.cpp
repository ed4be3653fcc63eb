#include "reprove/harness/formats/figures/marks.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <optional>
#include <span>
#include <utility>

namespace reprove::figures {
namespace {

using Shapes = std::span<const Shape>;

Point mean_of(const Points& points) {
  const auto count = static_cast<double>(points.size());
  Point mean;
  for (const Point p : points) mean = {mean.x + p.x / count, mean.y + p.y / count};
  return mean;
}

// The programs disagree on where in a triangle the point is, and its proportions tell them apart.
std::optional<Point> centre_of_triangle(const Points& corners, double unit) {
  for (std::size_t i = 0; i < 3; ++i) {
    const Point apex = corners[i];
    const Points base{corners[(i + 1) % 3], corners[(i + 2) % 3]};
    const Box box = Box::around(base);
    const double width = box.size();
    if (std::min(box.x.length(), box.y.length()) > hair ||
        std::abs(distance(apex, base[0]) - distance(apex, base[1])) > hair)
      continue;
    const double height = distance(apex, box.centre());
    const auto from_apex = [&](double length) {
      return Point{apex.x + (box.centre().x - apex.x) * length / height,
                   apex.y + (box.centre().y - apex.y) * length / height};
    };
    const auto has_height = [&](double wanted) { return std::abs(height - wanted) < width / 300; };
    // Matplotlib's and gnuplot's with cairo; gnuplot's in PostScript; an equilateral one.
    if (has_height(width) || (unit > 0.15 && has_height(width - unit))) return from_apex(width / 2);
    if (has_height(0.81 * width)) return from_apex(0.56 * width);
    if (has_height(0.866 * width)) return from_apex(height * 2 / 3);
  }
  return std::nullopt;
}

// A pentagon or a star looks the same after some turn about the mean of its corners.
bool is_symmetric(const Points& corners, Point centre, double size) {
  return corners.size() <= 40 && std::ranges::any_of(std::array{2., 3., 5.}, [&](double turns) {
           const double c = std::cos(2 * std::numbers::pi / turns);
           const double s = std::sin(2 * std::numbers::pi / turns);
           return std::ranges::all_of(corners, [&](Point p) {
             p = {p.x - centre.x, p.y - centre.y};
             const Point turned{centre.x + c * p.x - s * p.y, centre.y + s * p.x + c * p.y};
             return std::ranges::any_of(corners,
                                        [&](Point q) { return distance(q, turned) < size / 100; });
           });
         });
}

Marker marker_of(Shapes parts) {
  Marker marker{
      .clip = parts[0].clip, .first_order = parts[0].order, .last_order = parts.back().order};
  Points corners;
  const Shape* dot = nullptr;  // gnuplot's PostScript puts one at the very point
  for (const Shape& part : parts) {
    if (!part.fill.empty()) marker.fill = part.fill;
    if (part.is_stroked()) marker.edge = part.pen.colour;
    if (part.box.size() == 0) dot = &part;
    for (const Point p : part.points) {
      const auto is_there = [&](Point q) { return distance(p, q) <= part.box.size() / 50; };
      if (corners.size() < 100 && std::ranges::none_of(corners, is_there)) corners.push_back(p);
    }
  }
  const Box box = Box::around(corners);
  marker.size = box.size();
  for (const Point p : marker.size > 0 ? corners : Points{})
    marker.outline.push_back(
        {(p.x - box.x.middle()) / marker.size, (p.y - box.y.middle()) / marker.size});
  const bool has_spokes = parts.size() > 2 && parts[0].points[0] == parts[1].points[0];
  if (has_spokes) dot = parts.data();
  marker.centre = dot != nullptr ? dot->points[0] : mean_of(corners);
  if (dot != nullptr) return marker;
  if (const auto centre =
          corners.size() == 3 ? centre_of_triangle(corners, parts[0].unit) : std::nullopt) {
    marker.centre = *centre;
  } else if (!is_symmetric(corners, marker.centre, marker.size)) {
    marker.doubt = distance(marker.centre, box.centre()) + marker.size / 20;
  }
  return marker;
}

bool is_small_stroke(const Shape& shape, double largest) {
  return shape.points.size() == 2 && !shape.is_curved && shape.box.size() <= largest &&
         shape.box.size() > 0;
}

// How many of the first shapes are strokes that cross at their middles or, three or more, start
// from one point.
std::size_t strokes_of_cross(Shapes shapes, double largest) {
  const Shape& first = shapes[0];
  const auto count_while = [&](const auto& belongs) {
    std::size_t count = 0;
    while (
        count < std::min<std::size_t>(shapes.size(), 12) &&
        is_small_stroke(shapes[count], largest) && shapes[count].pen.is_like(first.pen) &&
        belongs(shapes[count]) &&
        (count == 0 || distance(shapes[count].points[1], first.points[1]) > first.box.size() / 4))
      ++count;
    return count;
  };
  const std::size_t crossing = count_while([&](const Shape& shape) {
    return distance(shape.box.centre(), first.box.centre()) < first.box.size() / 12 &&
           shape.box.size() > first.box.size() / 2 && shape.box.size() < 2 * first.box.size();
  });
  const std::size_t spokes =
      count_while([&](const Shape& shape) { return shape.points[0] == first.points[0]; });
  return crossing >= 2 ? crossing : spokes >= 3 ? spokes : 0;
}

// Programs break a long line into paths, and some draw each of its segments alone.
bool extend(Shape& line, const Shape& next) {
  if (line.is_closed || next.is_closed || !line.fill.empty() || !next.fill.empty() ||
      next.order > line.order + 1 || !line.pen.is_like(next.pen) || next.box.size() == 0 ||
      distance(line.points.back(), next.points[0]) > hair / 10)
    return false;
  line.points.insert(line.points.end(), next.points.begin() + 1, next.points.end());
  line.box.cover(next.box);
  line.order = next.order;
  if (line.points.size() > 3 && distance(line.points[0], line.points.back()) < hair) {
    line.points.pop_back();
    line.is_closed = true;
  }
  return true;
}

// A second part of one marker: its edge, its dot, or a cross within it.
bool completes(const std::vector<Shape>& parts, Shapes more) {
  const Shape& first = parts[0];
  Box box;
  for (const Shape& shape : more) box.cover(shape.box);
  // MATLAB fills the ring between two circles.
  if (parts.size() == 1 && more[0].order == first.order && !first.fill.empty() &&
      distance(box.centre(), first.box.centre()) < hair && !box.is_like(first.box, hair))
    return true;
  if (parts.size() > 4 || more[0].order > parts.back().order + 1 ||
      !first.box.holds(box, first.box.size() / 10) ||
      distance(box.centre(), first.box.centre()) > first.box.size() / 4)
    return false;
  const bool is_edge = parts.size() == 1 && !first.is_stroked() && more[0].fill.empty();
  return is_edge ||
         ((first.points.size() > 2 || first.is_curved) && more[0].pen.colour == first.pen.colour &&
          (more.size() > 1 || (box.size() == 0 && parts.back().box.size() > 0)));
}

}  // namespace

bool Marker::has_outline_of(const Marker& other) const {
  const auto is_near = [](Point a, Point b) { return distance(a, b) < 0.12; };
  const auto lies_on = [&](const Points& some, const Points& all) {
    return std::ranges::all_of(some, [&](Point a) {
      return std::ranges::any_of(all, [&](Point b) { return is_near(a, b); });
    });
  };
  return std::ranges::equal(outline, other.outline, is_near) ||
         (lies_on(outline, other.outline) && lies_on(other.outline, outline));
}

bool Marker::is_like(const Marker& other, bool in_size_too) const {
  return fill == other.fill && edge == other.edge && has_outline_of(other) &&
         (!in_size_too || std::abs(size - other.size) <= 0.06 * (size + other.size));
}

Marks find_marks(const Drawing& drawing, const std::vector<Frame>& frames, double em) {
  const double largest = 2.5 * em;
  std::vector<std::vector<Shape>> groups;  // the strokes of a cross, or one shape
  for (Shapes rest = drawing.shapes; !rest.empty();) {
    const std::size_t strokes = strokes_of_cross(rest, largest);
    const Shapes next = rest.first(std::max<std::size_t>(strokes, 1));
    rest = rest.subspan(next.size());
    const auto has_it = [&](const Frame& frame) { return frame.is_made_of(next[0]); };
    const bool may_extend = strokes == 0 && !groups.empty() && groups.back().size() == 1;
    if ((strokes == 0 && std::ranges::any_of(frames, has_it)) ||
        (may_extend && extend(groups.back()[0], next[0])))
      continue;
    groups.emplace_back(next.begin(), next.end());
  }

  Marks marks;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    std::vector<Shape>& parts = groups[i];
    const Shape& shape = parts[0];
    const bool is_figure = shape.is_closed || !shape.fill.empty() || shape.box.size() == 0;
    if (parts.size() == 1 && (!is_figure || shape.box.size() > largest)) {
      const bool is_loop = shape.fill.empty() && shape.points.size() > 8 && !shape.is_curved;
      (!is_figure || is_loop ? marks.lines : marks.others).push_back(std::move(parts[0]));
      continue;
    }
    while (i + 1 < groups.size() && completes(parts, groups[i + 1])) {
      parts.insert(parts.end(), groups[i + 1].begin(), groups[i + 1].end());
      ++i;
    }
    Marker marker = marker_of(parts);
    if (marks.runs.empty() || marker.first_order > marks.runs.back().back().last_order + 1 ||
        !marker.is_like(marks.runs.back().back()))
      marks.runs.emplace_back();
    marks.runs.back().push_back(std::move(marker));
  }
  return marks;
}

}  // namespace reprove::figures
