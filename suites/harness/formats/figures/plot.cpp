#include "reprove/harness/formats/figures/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/formats/figures/columns.hpp"
#include "reprove/harness/formats/figures/curves.hpp"

namespace reprove::figures {
namespace {

constexpr std::size_t most_curves = 60;

const Frame& nearest_frame(const Sheet& sheet, const Box& box) {
  return *std::ranges::min_element(sheet.frames, {}, [&](const Frame& frame) {
    return std::pair(frame.box.gap_to(Box::at(box.centre())), frame.box.area());
  });
}

// A legend in another plot says nothing of this one, whose colours may well be the same. One
// outside all plots may be for all of them, so it counts if it names every curve.
std::vector<Curve> named_curves(const Sheet& sheet, const Frame& frame, const Box& region,
                                Strings& notes) {
  Marks marks = find_marks(sheet.drawing, sheet.frames, frame.em());
  std::vector<Entry> own;
  std::vector<Entry> outside;
  bool has_inner = false;
  for (const Entry& entry : take_entries(marks, sheet, region, frame.em())) {
    const Frame& nearest = nearest_frame(sheet, entry.box);
    const bool is_inside = nearest.box.holds(entry.box.centre());
    if (&nearest == &frame) own.push_back(entry);
    if (!is_inside) outside.push_back(entry);
    has_inner = has_inner || (is_inside && &nearest == &frame);
  }
  const auto curves_by = [&](const std::vector<Entry>& entries) {
    std::vector<Curve> curves = find_curves(marks, sheet, frame, entries);
    name_curves(curves, entries);
    // An arrowhead, or a sample whose name cannot be read.
    std::erase_if(curves, [](const Curve& curve) {
      return curve.name.empty() && curve.pieces.empty() && curve.markers.size() == 1;
    });
    return curves;
  };
  const auto is_named = [](const Curve& curve) { return !curve.name.empty(); };
  if (!has_inner && outside.size() > own.size()) {
    std::vector<Curve> curves = curves_by(outside);
    if (curves.size() > 1 && std::ranges::all_of(curves, is_named)) return curves;
  }
  // Between two plots, nearness does not tell whose legend it is.
  std::erase_if(own, [&](const Entry& entry) {
    return !frame.box.holds(entry.box.centre()) &&
           std::ranges::any_of(outside, [&](const Entry& e) {
             return e.name != entry.name && e.look.is_like(entry.look);
           });
  });
  std::vector<Curve> curves = curves_by(own);
  Strings unmatched;
  for (const Entry& entry : own) {
    if (!entry.name.empty() && std::ranges::count(curves, entry.name, &Curve::name) == 0)
      unmatched.push_back(entry.name);
  }
  if (!unmatched.empty())
    notes.push_back(fmt::format("no one curve looks like the legend's '{}'",
                                one_line(join(unmatched, "', '"), 200)));
  const auto areas = std::ranges::count_if(marks.others, [&](const Shape& shape) {
    return frame.box.holds(shape.box, 1) && !shape.fill.empty() && shape.fill != "1.00 1.00 1.00";
  });
  if (areas > 0) notes.emplace_back("filled areas and bars were not read");
  return curves;
}

// The most by which the program may have misplaced a tick or a point.
double rounding_of(const Frame& frame, const std::vector<Curve>& curves) {
  std::array<std::vector<double>, 2> places;
  bool is_by_tex = false;
  for (const Side* side : {&frame.bottom, &frame.left}) {
    for (const TickLabel& label : side->labels) places.at(side == &frame.left).push_back(label.at);
    for (const Tick& tick : side->ticks) {
      if (tick.length > 0) places.at(side == &frame.left).push_back(tick.at);
      // TeX's point is a little less than PDF's, which shows in the width of a line.
      const double tenths = tick.width * 10 * 72.27 / 72;
      is_by_tex =
          is_by_tex || (tenths > 0.5 && std::abs(std::remainder(tenths, 1)) < 5e-4 * tenths);
    }
  }
  for (const Curve& curve : curves) {
    for (const Marker& marker : curve.markers) {
      if (!curve.pieces.empty() || marker.doubt > 0) break;
      places[0].push_back(marker.centre.x);
      places[1].push_back(marker.centre.y);
    }
    for (const Points& piece : curve.pieces) {
      for (const Point p : std::span(piece).subspan(1, piece.size() - 2)) {  // ends may be cut
        if (frame.box.holds(p)) places[0].push_back(p.x);
        if (frame.box.holds(p)) places[1].push_back(p.y);
      }
    }
  }
  const double step = lattice_step(places[0], places[1], frame.box.size() / 250);
  // pgfplots computes with some four digits, and cairo keeps 1/256 of a point.
  const double least = frame.box.size() * (is_by_tex ? 2e-4 : 2.5e-5);
  return step / 2 + least;
}

// gnuplot ends a line where it leaves the frame, at a point that is no datum. A true one on the
// left or right side shows by its being a whole step from the next.
bool may_be_cut(const Points& piece, bool at_start, const Frame& frame, const Scale& x,
                double near) {
  const auto nth = [&](std::size_t i) { return piece[at_start ? i : piece.size() - 1 - i]; };
  if (!frame.box.x.ends_at(nth(0).x, near)) return frame.box.y.ends_at(nth(0).y, near);
  if (piece.size() < 4) return true;
  const auto is_next_step = [&](const auto& level) {
    const auto beyond = [&](std::size_t i) {
      return 2 * level(nth(i + 1).x) - level(nth(i + 2).x);
    };
    const auto fits = [&](std::size_t i) {
      const double doubt = std::abs(level(nth(i).x + near) - level(nth(i).x)) +
                           std::abs(level(nth(i + 1).x + near) - level(nth(i + 1).x));
      return std::abs(beyond(i) - level(nth(i).x)) < doubt;
    };
    return fits(0) && fits(1) && std::abs(nth(1).x - nth(2).x) > 8 * near;
  };
  return !is_next_step([](double at) { return at; }) &&
         !is_next_step([&](double at) { return x.value(at); });
}

// Half of its corners are no data, and which half depends on an option of the program.
bool is_staircase(const Curve& curve) {
  std::size_t risers = 0;
  for (const Points& piece : curve.pieces) {
    for (std::size_t i = 1; i < piece.size(); ++i) {
      const bool is_level = piece[i].y == piece[i - 1].y;
      if (!is_level && piece[i].x != piece[i - 1].x) return false;
      risers += is_level ? 0 : 1;
    }
  }
  return risers > 1;
}

Column column_of(const Curve& curve, const Frame& frame, const Scale& x, double rounding,
                 std::size_t& cut) {
  Column column{curve.name};
  const double near = 2 * rounding;
  std::vector<bool> is_on_vertex(curve.markers.size());
  std::multimap<double, std::size_t> markers;
  for (std::size_t i = 0; i < curve.markers.size(); ++i)
    markers.emplace(curve.markers[i].centre.x, i);
  const double reach = near + (curve.markers.empty() ? 0 : curve.markers[0].doubt);
  for (const Points& piece : curve.pieces) {
    for (std::size_t i = 0; i < piece.size(); ++i) {
      bool has_marker = false;
      for (auto next = markers.lower_bound(piece[i].x - reach);
           next != markers.end() && next->first <= piece[i].x + reach; ++next) {
        if (distance(curve.markers[next->second].centre, piece[i]) <= reach)
          has_marker = is_on_vertex[next->second] = true;
      }
      if (!frame.box.holds(piece[i], near)) continue;
      const bool is_cut = (i == 0 || i + 1 == piece.size()) && !has_marker && !curve.is_clipped &&
                          may_be_cut(piece, i == 0, frame, x, near);
      cut += is_cut ? 1 : 0;
      if (!is_cut && (column.points.empty() || column.points.back() != piece[i]))
        column.points.push_back(piece[i]);
    }
  }
  for (std::size_t i = 0; i < curve.markers.size(); ++i) {
    if (is_on_vertex[i]) continue;
    column.points.push_back(curve.markers[i].centre);
    column.doubt = std::max(column.doubt, curve.markers[i].doubt);
  }
  return column;
}

}  // namespace

Table read_plot(const Sheet& sheet, const Frame& frame, const Box& region,
                const std::string& source) {
  if (std::ranges::any_of(sheet.drawing.images, [&](const Box& image) {
        return image.within(frame.box).area() > 0.3 * frame.box.area();
      }))
    throw Error("what is in its axes is a bitmap, which has no points to read");
  Strings notes;
  std::vector<Curve> curves = named_curves(sheet, frame, region, notes);
  const double rounding = rounding_of(frame, curves);
  const Scale x = read_axis(sheet, frame, Along::x, rounding, notes);
  const Scale y = read_axis(sheet, frame, Along::y, rounding, notes);

  std::vector<Column> columns;
  std::size_t cut = 0;
  for (Curve& curve : curves) {
    if (is_staircase(curve)) {
      curve.pieces.clear();
      if (curve.markers.empty()) notes.emplace_back("a curve that is drawn in steps was not read");
    }
    Column column = column_of(curve, frame, x, rounding, cut);
    if (!column.points.empty()) columns.push_back(std::move(column));
  }
  if (columns.empty())
    throw Error("no curves were found in its axes; bars, areas and steps are not read");
  if (columns.size() > most_curves)
    throw Error("it has {} separate lines or sets of markers, too many for curves", columns.size());
  if (cut > 0)
    notes.push_back(fmt::format("left out {} on the frame, where a line may have been cut",
                                counted(cut, "point")));
  const std::string y_title = axis_title(sheet, frame, Along::y);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (!columns[i].name.empty()) continue;
    columns[i].name = columns.size() > 1 ? fmt::format("curve {}", i + 1)
                      : y_title.empty()  ? "y"
                                         : y_title;
  }
  const std::string x_title = axis_title(sheet, frame, Along::x);
  return table_of_columns(source, x_title.empty() ? "x" : x_title, columns, x, y, notes);
}

}  // namespace reprove::figures
