#include "reprove/harness/formats/figures/panels.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "reprove/harness/base/scanning.hpp"

namespace reprove::figures {
namespace {

/// A caption among the things that are drawn.
struct Placed {
  Box box;
  std::size_t order = 0;
  bool is_wanted = false;
};

// Poppler measures from the corner of the paper, and mutool from that of the part that is shown.
Placed placed(const FigureCaption& caption, const Sheet& sheet, bool is_wanted) {
  const Point start{caption.box.x.low, caption.box.y.low};
  const Phrase* best = nullptr;
  const auto corner = [](const Phrase& phrase) {
    return Point{phrase.box.x.low, phrase.box.y.low};
  };
  for (const Phrase& phrase : sheet.phrases) {
    const std::string text = lower_case(replace_all(phrase.text, " ", ""));
    if (text.starts_with("fig") &&
        contains(text.substr(0, 14),
                 lower_case(caption.number.substr(0, caption.number.find('.')))) &&
        (best == nullptr || distance(corner(phrase), start) < distance(corner(*best), start)))
      best = &phrase;
  }
  if (best == nullptr) return {caption.box, 0, is_wanted};
  const Point at = corner(*best);
  return {{{at.x, at.x + caption.box.x.length()}, {at.y, at.y + caption.box.y.length()}},
          best->first_order,
          is_wanted};
}

// A caption may be short, and so stand under none of its figure's plots. But it is drawn right
// after them, unless a publisher has taken the page apart.
const Placed* caption_of(const Box& box, std::size_t order, const std::vector<Placed>& captions,
                         bool are_above) {
  const Placed* in_order = nullptr;
  const Placed* in_line = nullptr;
  const Placed* nearest = nullptr;
  const auto gap = [&](const Placed* caption) {
    return caption == nullptr ? HUGE_VAL : caption->box.gap_to(box);
  };
  for (const Placed& caption : captions) {
    const bool is_beside = caption.box.y.gap_to(box.y) < 30 && caption.box.x.gap_to(box.x) > 0;
    const bool is_past =
        are_above ? caption.box.y.low < box.y.low : caption.box.y.low > box.y.middle();
    if (!is_past && !is_beside) continue;
    if (gap(&caption) < gap(nearest)) nearest = &caption;
    if (caption.box.x.gap_to(box.x) < 0 && gap(&caption) < gap(in_line)) in_line = &caption;
    const auto steps = [&](const Placed& c) {
      return are_above ? order - c.order : c.order - order;
    };
    if (order > 0 && (caption.order < order) == are_above &&
        (in_order == nullptr || steps(caption) < steps(*in_order)))
      in_order = &caption;
  }
  if (in_order == nullptr) return in_line != nullptr ? in_line : nearest;
  const bool is_cut_off =
      in_line != nullptr && in_line->box.y.gap_to(box.y) < in_order->box.y.gap_to(box.y) + 5;
  return is_cut_off ? in_line : in_order;
}

// In rows from the top, and each row from the left. An inset follows the plot that it is in.
template <class Item, class BoxOf>
void put_in_reading_order(std::vector<Item>& items, const BoxOf& box_of) {
  std::ranges::sort(items, {}, [&](const Item& item) { return box_of(item).y.low; });
  for (auto first = items.begin(); first != items.end();) {
    const Interval row = box_of(*first).y;
    const auto end = std::find_if(first + 1, items.end(), [&](const Item& item) {
      return box_of(item).y.low > row.high - row.length() / 5;
    });
    std::sort(first, end,
              [&](const Item& a, const Item& b) { return box_of(a).x.low < box_of(b).x.low; });
    first = end;
  }
}

// Printed letters are laid out as the plots are, whether they stand over, under or in them.
void give_letters(PageFigure& figure, const Sheet& sheet) {
  std::vector<Panel*> outer;
  Box all;
  for (Panel& panel : figure.panels) {
    const auto holds_it = [&](const Panel& other) {
      return &other != &panel && other.frame->box.holds(panel.frame->box, 5);
    };
    if (std::ranges::none_of(figure.panels, holds_it)) outer.push_back(&panel);
    all.cover(panel.frame->box);
  }
  std::vector<const Phrase*> printed;
  for (const Phrase& phrase : sheet.phrases) {
    if (phrase.is_level && panel_letter(phrase.text) != 0 &&
        outer[0]->region.holds(phrase.centre) && all.gap_to(phrase.box) < 6 * phrase.size)
      printed.push_back(&phrase);
  }
  put_in_reading_order(printed, [](const Phrase* phrase) { return phrase->box; });
  if (printed.empty() ? figure.has_bitmap || outer.size() > 26 : printed.size() != outer.size())
    return;
  for (std::size_t i = 0; i < outer.size(); ++i)
    outer[i]->letter =
        printed.empty() ? static_cast<char>('a' + i) : panel_letter(printed[i]->text);
}

}  // namespace

PageFigure figure_on(const Sheet& sheet, const std::vector<FigureCaption>& captions,
                     const FigureCaption* wanted) {
  std::vector<Placed> places;
  for (const FigureCaption& caption : captions) {
    if (caption.page == sheet.drawing.page)
      places.push_back(placed(caption, sheet, &caption == wanted));
  }
  // Captions stand above if the last plot has none under it, and the first has one over it.
  const auto lack_one = [&](bool above) {
    return std::ranges::any_of(sheet.frames, [&](const Frame& frame) {
      return caption_of(frame.box, frame.order, places, above) == nullptr;
    });
  };
  const bool are_above = lack_one(false) && !lack_one(true);
  const auto is_ours = [&](const Box& box, std::size_t order) {
    const Placed* caption = caption_of(box, order, places, are_above);
    return wanted == nullptr || (caption != nullptr && caption->is_wanted);
  };
  PageFigure figure;
  Box all;
  double reach = 0;
  for (const Frame& frame : sheet.frames) {
    if (!is_ours(frame.box, frame.order)) continue;
    figure.panels.push_back({&sheet, &frame});
    all.cover(frame.box);
    reach = std::max(reach, 12 * frame.em());
  }
  figure.has_bitmap = std::ranges::any_of(sheet.drawing.images, [&](const Box& image) {
    const auto holds_it = [&](const Frame& frame) { return frame.box.holds(image, 5); };
    return image.area() > 2000 && is_ours(image, 0) && std::ranges::none_of(sheet.frames, holds_it);
  });
  if (figure.panels.empty()) return figure;

  Box region{{all.x.low - reach, all.x.high + reach}, {all.y.low - reach, all.y.high + reach}};
  for (const Placed& caption : places) {
    if (caption.box.x.gap_to(all.x) > 0) continue;
    if (caption.box.y.low > all.y.high) region.y.high = std::min(region.y.high, caption.box.y.low);
    if (caption.box.y.high < all.y.low) region.y.low = std::max(region.y.low, caption.box.y.high);
  }
  for (Panel& panel : figure.panels) panel.region = region;
  put_in_reading_order(figure.panels, [](const Panel& panel) { return panel.frame->box; });
  give_letters(figure, sheet);
  return figure;
}

}  // namespace reprove::figures
