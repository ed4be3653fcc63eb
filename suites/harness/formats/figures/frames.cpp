#include "reprove/harness/formats/figures/frames.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <utility>

namespace reprove::figures {
namespace {

// Those that run along x, and those along y.
std::array<std::vector<Rule>, 2> rules_of(const Drawing& drawing) {
  std::array<std::vector<Rule>, 2> rules;
  for (const Shape& shape : drawing.shapes) {
    const std::size_t count = shape.points.size();
    if (!shape.is_stroked() || shape.is_curved || count > 6) continue;
    for (std::size_t i = shape.is_closed ? 0 : 1; i < count; ++i) {
      const Box box =
          Box::around(std::array{shape.points[(i + count - 1) % count], shape.points[i]});
      if (box.size() < hair || !shape.clip.holds(box.centre(), 1)) continue;
      if (box.y.length() < hair) rules[0].push_back({box, &shape});
      if (box.x.length() < hair) rules[1].push_back({box, &shape});
    }
  }
  return rules;
}

// Two rules that meet at their ends, or else a background.
std::vector<Frame> rectangles_of(const Drawing& drawing,
                                 const std::array<std::vector<Rule>, 2>& rules) {
  std::vector<Frame> frames;
  const auto add = [&](const Box& box, std::size_t order) {
    const double shorter = std::min(box.x.length(), box.y.length());
    if (shorter < least_side || 10 * shorter < box.size() || frames.size() > 2000) return;
    const auto same = std::ranges::find_if(
        frames, [&](const Frame& frame) { return frame.box.is_like(box, 2 * touching); });
    if (same == frames.end()) return frames.push_back({box, order});
    same->order = std::min(same->order, order);
  };
  std::multimap<double, const Rule*> uprights;
  for (const Rule& rule : rules[1]) {
    if (rule.box.size() >= least_side) uprights.emplace(rule.box.x.low, &rule);
  }
  for (const auto& [level, shape] : rules[0]) {
    for (auto next = uprights.lower_bound(level.x.low - touching);
         next != uprights.end() && next->first < level.x.low + touching; ++next) {
      const Box& upright = next->second->box;
      if (std::abs(upright.y.high - level.y.low) < touching &&
          shape->pen.is_like(next->second->shape->pen))
        add({{upright.x.low, level.x.high}, {upright.y.low, level.y.low}}, shape->order);
    }
  }
  // An axis that ends in an arrow stops short of it, but the curves' clip has the whole length.
  for (Frame& frame : frames) {
    const auto clipped = std::ranges::find_if(drawing.shapes, [&](const Shape& shape) {
      const Box& clip = shape.clip;
      return clip.holds(frame.box, hair) && clip.is_like(frame.box, 6) &&
             distance({clip.x.low, clip.y.high}, {frame.box.x.low, frame.box.y.high}) < hair;
    });
    if (clipped != drawing.shapes.end() && !clipped->clip.is_like(frame.box, 2 * touching))
      frame.box = clipped->clip;
  }
  for (const Shape& shape : drawing.shapes) {
    const auto is_corner = [&](Point p) {
      return shape.box.x.ends_at(p.x, hair) && shape.box.y.ends_at(p.y, hair);
    };
    if (!shape.fill.empty() && shape.points.size() == 4 &&
        std::ranges::all_of(shape.points, is_corner) && shape.clip.holds(shape.box, 2))
      add(shape.box, shape.order);
  }
  return frames;
}

// Between two plots, a label is that of the nearer. At the same distance it is on its usual side.
void drop_labels_of_neighbours(std::vector<Frame>& frames) {
  const std::vector<Frame> all = frames;
  for (Frame& frame : frames) {
    for (Side* side : {&frame.top, &frame.right, &frame.bottom, &frame.left}) {
      const double handicap = side == &frame.top || side == &frame.right ? 3 : 1. / 3;
      std::erase_if(side->labels, [&](const TickLabel& label) {
        const Box& box = label.phrase.box;
        return std::ranges::any_of(all, [&](const Frame& other) {
          return other.box.within(frame.box).area() < 1 && other.has_label(label.phrase) &&
                 other.box.gap_to(box) < handicap * frame.box.gap_to(box);
        });
      });
    }
  }
}

std::size_t signs_of_plot(const Frame& frame) {
  const auto signs = [](const Side& side) {
    const auto marks = std::ranges::count_if(side.ticks, [](Tick tick) { return tick.length > 0; });
    return 100 * side.labels.size() + static_cast<std::size_t>(marks);
  };
  const std::size_t x = std::max(signs(frame.bottom), signs(frame.top));
  const std::size_t y = std::max(signs(frame.left), signs(frame.right));
  return std::min(x, y) >= 2 || std::max(x, y) >= 300 ? x + y : 0;
}

}  // namespace

double Frame::em() const {
  for (const Side* side : {&bottom, &left, &top, &right}) {
    if (!side->labels.empty()) return side->labels[0].phrase.size;
  }
  return box.size() / 25;
}

bool Frame::has_label(const Phrase& phrase) const {
  return std::ranges::any_of(std::array{&bottom, &left, &top, &right}, [&](const Side* side) {
    return std::ranges::any_of(side->labels, [&](const TickLabel& label) {
      return phrase.box.holds(label.phrase.centre) && phrase.size == label.phrase.size;
    });
  });
}

bool Frame::is_made_of(const Shape& shape) const {
  if (shape.points.size() > 6 || !box.holds(shape.box, longest_mark(box))) return false;
  // MATLAB leaves a dot in the corner for each tick that is out of range.
  if (shape.box.size() == 0)
    return box.x.ends_at(shape.box.x.low, hair) && box.y.ends_at(shape.box.y.low, hair);
  if (shape.box.is_like(box, 2 * touching) &&
      std::ranges::all_of(shape.points,
                          [&](Point p) {
                            return box.x.ends_at(p.x, 2 * touching) &&
                                   box.y.ends_at(p.y, 2 * touching);
                          }) &&
      shape.points.size() > 2)
    return true;
  return std::ranges::any_of(std::array{Along::x, Along::y}, [&](Along along) {
    const Interval& reach = shape.box[along];
    const bool is_side = box[across(along)].ends_at(shape.box[across(along)].low, touching) &&
                         shape.points.size() == 2;
    const bool is_mark =
        reach.length() < longest_mark(box) &&
        (reach.holds(box[along].low, touching) || reach.holds(box[along].high, touching));
    return shape.runs(along) && (is_side || is_mark);
  });
}

std::vector<Frame> find_frames(const Drawing& drawing, const Phrases& phrases) {
  const auto rules = rules_of(drawing);
  const std::vector<TickLabel> numbers = numbers_among(phrases);
  std::vector<Frame> found = rectangles_of(drawing, rules);
  for (Frame& frame : found) {
    const Box& box = frame.box;
    for (const auto& [side, edge] : {std::pair{&frame.bottom, Edge{Along::x, box.y.high, 1}},
                                     std::pair{&frame.top, Edge{Along::x, box.y.low, -1}},
                                     std::pair{&frame.left, Edge{Along::y, box.x.low, -1}},
                                     std::pair{&frame.right, Edge{Along::y, box.x.high, 1}}}) {
      side->ticks = ticks_on(box, edge, rules.at(edge.along == Along::x ? 1 : 0));
      side->labels = labels_on(edge, side->ticks, numbers);
    }
    // A lone number there is the factor of an axis, or the last label of the other.
    if (frame.top.labels.size() == 1) frame.top.labels.clear();
    if (frame.right.labels.size() == 1) frame.right.labels.clear();
  }
  // Bars and shaded bands share a side with the frame, and so some of its labels.
  std::ranges::stable_sort(found, std::greater(), signs_of_plot);
  std::vector<Frame> frames;
  for (const Frame& frame : found) {
    const auto is_same_plot = [&](const Frame& other) {
      const Box common = frame.box.within(other.box);
      return common.area() > 0.5 * std::min(frame.box.area(), other.box.area()) &&
             (std::abs(frame.box.x.low - other.box.x.low) < 2 ||
              std::abs(frame.box.y.high - other.box.y.high) < 2);
    };
    if (signs_of_plot(frame) > 0 && std::ranges::none_of(frames, is_same_plot))
      frames.push_back(frame);
  }
  drop_labels_of_neighbours(frames);
  return frames;
}

}  // namespace reprove::figures
