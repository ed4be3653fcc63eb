#include "reprove/harness/formats/figures/curves.hpp"

#include <algorithm>
#include <cstddef>
#include <tuple>
#include <utility>

namespace reprove::figures {
namespace {

constexpr double on_a_line = 0.15;

// A neighbour's curve, or its copy under a magnifying glass, reaches beyond a clip that is not this
// frame's.
bool is_clipped_elsewhere(const Box& box, const Box& clip, const Frame& frame) {
  return clip.within(frame.box).area() < 0.8 * frame.box.area() && !clip.holds(box, on_a_line);
}

// An inset is drawn after the plot that it is in.
bool belongs(const Box& box, const Box& clip, std::size_t order, const Sheet& sheet,
             const Frame& frame) {
  if (box.gap_to(frame.box) > on_a_line || is_clipped_elsewhere(box, clip, frame)) return false;
  return std::ranges::none_of(sheet.frames, [&](const Frame& other) {
    if (&other == &frame || other.box.within(frame.box).area() == 0) return false;
    if (other.box.area() < frame.box.area()) return order >= other.order && other.box.holds(box, 1);
    return (order < frame.order && other.order < frame.order) ||
           !frame.box.holds(box.within(clip), 1);
  });
}

bool is_shown(const Look& look, const std::vector<Entry>& entries) {
  return std::ranges::any_of(entries, [&](const Entry& e) { return e.look.is_like(look, false); });
}

// A grid line, an error bar or a line that marks a place.
bool is_guide(const Shape& line, const Frame& frame, const std::vector<Entry>& entries) {
  if (line.points.size() > 3) return false;
  if (line.runs(Along::y)) return true;
  const bool ends_at_sides = frame.box.x.ends_at(line.box.x.low, on_a_line) &&
                             frame.box.x.ends_at(line.box.x.high, on_a_line);
  if (line.runs(Along::x) && line.points.size() == 2 && ends_at_sides) return true;
  const bool is_named = std::ranges::any_of(entries, [&](const Entry& entry) {
    return entry.look.pen && entry.look.pen->is_like(line.pen);
  });
  const bool is_across = line.box.x.length() > frame.box.x.length() / 2;
  return line.runs(Along::x) && !(is_named && is_across) && (line.points.size() == 2 || !is_across);
}

int direction_of(const Points& points) { return points.back().x >= points[0].x ? 1 : -1; }

std::vector<Curve> lines_in(const Marks& marks, const Sheet& sheet, const Frame& frame,
                            const std::vector<Entry>& entries) {
  std::vector<Curve> curves;
  std::size_t last_order = 0;
  for (const Shape& line : marks.lines) {
    if (!belongs(line.box, line.clip, line.order, sheet, frame) || is_guide(line, frame, entries))
      continue;
    const Curve* last = curves.empty() ? nullptr : &curves.back();
    const bool goes_on =
        last != nullptr && line.order <= last_order + 1 && last->look.pen->is_like(line.pen) &&
        direction_of(line.points) == direction_of(last->pieces.back()) &&
        direction_of(line.points) * (line.points[0].x - last->pieces.back().back().x) >= 0;
    if (!goes_on)
      curves.push_back({.look = {line.pen}, .is_clipped = line.clip.is_like(frame.box, 1.5)});
    curves.back().pieces.push_back(line.points);
    last_order = line.order;
  }
  return curves;
}

// Curves that differ only in their lines have their markers in one run, which then starts over.
std::vector<Run> series_of(const Run& run) {
  std::vector<Run> series(1);
  const double direction = run.size() > 1 && run[1].centre.x < run[0].centre.x ? -1 : 1;
  for (const Marker& marker : run) {
    if (!series.back().empty() &&
        direction * (marker.centre.x - series.back().back().centre.x) < -hair)
      series.emplace_back();
    series.back().push_back(marker);
  }
  const bool is_scatter =
      std::ranges::any_of(series, [](const Run& one) { return one.size() < 3; });
  return is_scatter ? std::vector<Run>(1, run) : series;
}

// The line that the markers are drawn on. To lie on it is not enough, since computed points are
// often set against an exact solution.
Curve* line_under(const Run& markers, std::vector<Curve>& curves,
                  const std::vector<Entry>& entries) {
  const Marker& marker = markers[0];
  Curve* best = nullptr;
  std::tuple<bool, bool, double> best_rank;
  for (Curve& curve : curves) {
    if (!curve.look.pen || curve.look.marker) continue;
    const bool is_listed = is_shown({curve.look.pen, marker}, entries);
    const std::string& colour = curve.look.pen->colour;
    const bool has_colour = colour == marker.edge || colour == marker.fill;
    if (!is_listed && (is_shown({std::nullopt, marker}, entries) || is_shown(curve.look, entries) ||
                       !(has_colour || curve.pieces[0].size() == markers.size())))
      continue;
    double worst = 0;
    std::size_t apart = 0;  // a line may leave out a point that has no neighbour
    for (std::size_t i = 0; i < markers.size() && 4 * apart < markers.size();
         i += 1 + markers.size() / 200) {
      const double gap = distance_to_line(curve, markers[i].centre) - marker.doubt;
      apart += gap > on_a_line ? 1 + markers.size() / 200 : 0;
      worst = std::max(worst, gap);
    }
    const std::tuple rank{is_listed, has_colour, -std::round(worst / hair)};
    if ((apart == 0 || (is_listed && 4 * apart < markers.size() && curve.pieces.size() > 1)) &&
        (best == nullptr || rank > best_rank)) {
      best = &curve;
      best_rank = rank;
    }
  }
  return best;
}

std::string colour_of(const Look& look) {
  if (look.pen) return look.pen->colour;
  return look.marker->edge.empty() ? look.marker->fill : look.marker->edge;
}

// Some legends explain colours in one part, and markers or dashes in another. A curve that has one
// entry's colour and another's style shows that, and the latter entry then names no one curve.
bool explains_a_style(const Entry& entry, const std::vector<Entry>& entries,
                      const std::vector<Curve>& curves) {
  const auto has_its_style = [&](const Look& look) {
    if (entry.look.marker) return look.marker && look.marker->has_outline_of(*entry.look.marker);
    return look.pen && !look.pen->dashes.empty() && look.pen->dashes == entry.look.pen->dashes;
  };
  return std::ranges::any_of(curves, [&](const Curve& curve) {
    const std::string colour = colour_of(curve.look);
    return colour != colour_of(entry.look) && has_its_style(curve.look) &&
           !is_shown(curve.look, entries) && std::ranges::any_of(entries, [&](const Entry& other) {
             return colour_of(other.look) == colour && !has_its_style(other.look);
           });
  });
}

}  // namespace

double distance_to_line(const Curve& curve, Point point) {
  double least = HUGE_VAL;
  for (const Points& piece : curve.pieces) {
    for (std::size_t i = 1; i < piece.size(); ++i) {
      const Point a = piece[i - 1];
      const Point d{piece[i].x - a.x, piece[i].y - a.y};
      const double share = std::clamp(
          ((point.x - a.x) * d.x + (point.y - a.y) * d.y) / std::max(d.x * d.x + d.y * d.y, 1e-12),
          0., 1.);
      least = std::min(least, distance(point, {a.x + share * d.x, a.y + share * d.y}));
    }
  }
  return least;
}

std::vector<Curve> find_curves(const Marks& marks, const Sheet& sheet, const Frame& frame,
                               const std::vector<Entry>& entries) {
  std::vector<Curve> curves = lines_in(marks, sheet, frame, entries);
  for (Run run : marks.runs) {
    if (std::ranges::any_of(run, [&](const Marker& marker) {
          return is_clipped_elsewhere(Box::at(marker.centre), marker.clip, frame) &&
                 marker.clip.size() > 4 * marker.size;
        }))
      continue;
    std::erase_if(run, [&](const Marker& marker) {
      return !belongs(Box::at(marker.centre), marker.clip, marker.first_order, sheet, frame);
    });
    if (run.empty()) continue;
    for (Run& markers : series_of(run)) {
      Curve* curve = line_under(markers, curves, entries);
      const Look alone{std::nullopt, markers[0]};
      // Points may be plotted one by one, each with its error bar.
      if (curve == nullptr && markers.size() == 1 && is_shown(alone, entries)) {
        const auto same =
            std::ranges::find_if(curves, [&](const Curve& c) { return c.look.is_like(alone); });
        if (same != curves.end()) curve = &*same;
      }
      if (curve == nullptr) curve = &curves.emplace_back();
      curve->look.marker = markers[0];
      curve->markers.insert(curve->markers.end(), markers.begin(), markers.end());
    }
  }
  return curves;
}

void name_curves(std::vector<Curve>& curves, const std::vector<Entry>& entries) {
  std::vector<bool> is_used;
  for (const Entry& entry : entries) is_used.push_back(explains_a_style(entry, entries, curves));
  std::vector<bool> is_settled(curves.size());
  for (const bool in_size_too : {true, false}) {
    std::vector<std::vector<std::size_t>> fitting(curves.size());
    std::vector<int> claims(entries.size());
    for (std::size_t i = 0; i < curves.size(); ++i) {
      for (std::size_t e = 0; e < entries.size() && !is_settled[i]; ++e) {
        if (is_used[e] || !entries[e].look.is_like(curves[i].look, in_size_too)) continue;
        fitting[i].push_back(e);
        ++claims[e];
      }
    }
    for (std::size_t i = 0; i < curves.size(); ++i) {
      const auto is_clear = [&](std::size_t e) {
        return claims[e] == 1 && entries[e].name == entries[fitting[i][0]].name;
      };
      if (fitting[i].empty()) continue;
      if (std::ranges::all_of(fitting[i], is_clear)) curves[i].name = entries[fitting[i][0]].name;
      is_settled[i] = true;
      for (const std::size_t e : fitting[i]) is_used[e] = true;
    }
  }
}

}  // namespace reprove::figures
