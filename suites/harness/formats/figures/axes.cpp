#include "reprove/harness/formats/figures/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::figures {
namespace {

const Side& usual_side(const Frame& frame, Along along) {
  return along == Along::x ? frame.bottom : frame.left;
}

bool is_label(const Sheet& sheet, const Phrase& phrase) {
  return std::ranges::any_of(sheet.frames, [&](const Frame& f) { return f.has_label(phrase); });
}

// The room for the labels and the title of an axis.
Box margin_of(const Frame& frame, Along along, double depth) {
  const Box& box = frame.box;
  return along == Along::x ? Box{box.x, {box.y.high, box.y.high + depth}}
                           : Box{{box.x.low - depth, box.x.low}, box.y};
}

// In a row or column of plots, often only the outer one has labels for the ticks that all share.
const Frame* lender_of_labels(const Sheet& sheet, const Frame& frame, Along along) {
  const auto is_same = [](const Tick& a, const Tick& b) { return std::abs(a.at - b.at) < hair; };
  const Box margin = margin_of(frame, along, 1.5 * frame.em());
  const auto is_in_margin = [&](const Shape& s) { return !s.is_stroked() && margin.holds(s.box); };
  const auto is_beside = [&](const Phrase& phrase) {
    return margin.gap_to(phrase.box) == 0 && !is_label(sheet, phrase);
  };
  if (usual_side(frame, along).ticks.size() < 4 ||
      std::ranges::count_if(sheet.phrases, is_beside) > 2 ||
      std::ranges::any_of(sheet.drawing.shapes, is_in_margin))
    return nullptr;
  const Frame* next = nullptr;
  for (const Frame& other : sheet.frames) {
    const bool is_beyond = along == Along::x ? other.box.y.low > frame.box.y.middle()
                                             : other.box.x.high < frame.box.x.middle();
    if (is_beyond && other.box.gap_to(frame.box) < 6 * other.em() &&
        std::ranges::equal(usual_side(other, along).ticks, usual_side(frame, along).ticks, is_same))
      next = &other;
  }
  if (next == nullptr || !usual_side(*next, along).labels.empty()) return next;
  return lender_of_labels(sheet, *next, along);
}

std::string why_no_labels(const Sheet& sheet, const Frame& frame, Along along) {
  const Box margin = margin_of(frame, along, 3 * frame.em());
  const auto outlines = std::ranges::count_if(sheet.drawing.shapes, [&](const Shape& shape) {
    return !shape.fill.empty() && shape.points.size() > 4 && margin.holds(shape.box);
  });
  return outlines >= 3 ? "has labels that are drawn as outlines, not as text"
                       : "has no labels that are level numbers at tick marks or grid lines";
}

struct Rescaling {
  double factor = 1;
  double offset = 0;
};

// 1e-3, ×10^{-3}, +1e5 or 1e-6+2.5
std::optional<Rescaling> rescaling_in(const std::string& text) {
  const std::string plain = replace_all(text, " ", "");
  std::string_view rest = plain;
  Rescaling found;
  const std::string_view start = rest;
  if (take_any(rest, {"×", "·", "x", "*", pdf::unknown_glyph}) && rest.starts_with("10^{")) {
    found.factor = label_value(std::string(take_until(rest, "}")) + "}").value_or(0);
  } else if (rest = start; take(rest, "1e")) {
    take_any(rest, {"-", "+"});
    take_digits(rest);
    found.factor = label_value(taken_from(start, rest)).value_or(0);
  }
  if (found.factor == 0 || (!rest.empty() && !is_among(rest[0], "+-"))) return std::nullopt;
  const auto offset = rest.empty() ? 0 : label_value(rest);
  if (!offset) return std::nullopt;
  found.offset = *offset;
  return found;
}

// The factor of the y axis stands over its top end, and that of the x axis under its right end.
bool is_at_end(const Phrase& phrase, const Frame& frame, Along along) {
  const Box& box = frame.box;
  const double em = frame.em();
  if (along == Along::x)
    return Box{{box.x.high - box.x.length() / 4, box.x.high + 4 * em},
               {box.y.high - em, box.y.high + 3.6 * em}}
               .holds(phrase.centre) &&
           !box.holds(phrase.centre);
  const double end =
      frame.left.labels.empty() && !frame.right.labels.empty() ? box.x.high : box.x.low;
  return Box{{end - 4 * em, end + 5 * em}, {box.y.low - 2.2 * em, box.y.low}}.holds(phrase.centre);
}

void apply_factor(const Sheet& sheet, const Frame& frame, Along along, Scale& scale) {
  bool has_one = false;
  for (const Phrase& phrase : sheet.phrases) {
    if (!phrase.is_level || !is_at_end(phrase, frame, along)) continue;
    const std::string plain = replace_all(phrase.text, " ", "");
    std::string_view rest = plain;
    const bool has_times = take_any(rest, {"×10", "·10", "x10"});
    if (!has_times && is_label(sheet, phrase)) continue;
    auto found = rescaling_in(phrase.text);
    const bool is_flush = along == Along::x ? frame.box.x.ends_at(phrase.box.x.high, phrase.size)
                                            : frame.box.x.ends_at(phrase.box.x.low, phrase.size);
    const bool is_stray = found && found->factor == 1 && !is_flush;
    if (is_stray) found.reset();
    const bool may_be_one = !scale.is_logarithmic() && phrase.text.size() < 24 &&
                            (contains(phrase.text, "10^") || phrase.text.starts_with("1e")) &&
                            !contains(phrase.text, "=");
    if (!found && !may_be_one && !has_times && !is_stray) continue;
    const bool is_contested = std::ranges::any_of(sheet.frames, [&](const Frame& other) {
      return &other != &frame && is_at_end(phrase, other, across(along)) &&
             other.box.gap_to(phrase.box) < 1.5 * frame.box.gap_to(phrase.box);
    });
    const bool is_others = std::ranges::any_of(sheet.frames, [&](const Frame& other) {
      return is_at_end(phrase, other, across(along)) &&
             1.5 * other.box.gap_to(phrase.box) < frame.box.gap_to(phrase.box);
    });
    if (is_others) continue;
    if (!found || is_contested || std::exchange(has_one, true) ||
        (scale.is_logarithmic() && found->offset != 0))
      throw Error("has '{}' at its end, which may or may not scale it", one_line(phrase.text));
    scale.rescale(found->factor, found->offset);
  }
}

Scale scale_of(const Sheet& sheet, const Frame& frame, Along along, double rounding) {
  const Side& usual = usual_side(frame, along);
  const Side& other = along == Along::x ? frame.top : frame.right;
  const auto is_repeat = [&](const TickLabel& label) {
    return std::ranges::any_of(usual.labels, [&](const TickLabel& own) {
      return own.value == label.value && std::abs(own.at - label.at) < 0.5;
    });
  };
  // Its labels may be too few, or no text.
  const auto own_marks = std::ranges::count_if(other.ticks, [&](const Tick& tick) {
    return tick.length > 0 && std::ranges::none_of(usual.ticks, [&](const Tick& own) {
             return std::abs(own.at - tick.at) < 0.5;
           });
  });
  const bool has_own_ticks = own_marks >= 3 && 2 * own_marks >= std::ssize(other.ticks);
  if (!usual.labels.empty() && (has_own_ticks || !std::ranges::all_of(other.labels, is_repeat)))
    throw Error("has a second scale {}, and the drawing does not tell which curves go by which",
                along == Along::x ? "at the top" : "on the right");
  Scale scale(usual.labels.empty() ? other : usual, rounding);
  apply_factor(sheet, frame, along, scale);
  return scale;
}

}  // namespace

Sheet::Sheet(Drawing given)
    : drawing(std::move(given)),
      phrases(take_phrases(drawing)),
      frames(find_frames(drawing, phrases)) {}

Scale read_axis(const Sheet& sheet, const Frame& frame, Along along, double rounding,
                Strings& notes) {
  const char name = along == Along::x ? 'x' : 'y';
  try {
    if (!usual_side(frame, along).labels.empty() ||
        !(along == Along::x ? frame.top : frame.right).labels.empty())
      return scale_of(sheet, frame, along, rounding);
    const Frame* lender = lender_of_labels(sheet, frame, along);
    if (lender == nullptr) throw Error("{}", why_no_labels(sheet, frame, along));
    notes.push_back(
        fmt::format("the {} axis has no labels, and was read by those of the plot {} it", name,
                    along == Along::x ? "under" : "left of"));
    return scale_of(sheet, *lender, along, rounding);
  } catch (const Error& error) {
    throw Error("the {} axis {}", name, error.what());
  }
}

std::string axis_title(const Sheet& sheet, const Frame& frame, Along along) {
  Box taken = frame.box;
  for (const TickLabel& label : usual_side(frame, along).labels) taken.cover(label.phrase.box);
  const Box margin = margin_of({taken}, along, (along == Along::x ? 2 : 4) * frame.em());
  std::vector<const Phrase*> near;
  for (const Phrase& phrase : sheet.phrases) {
    if (margin.gap_to(phrase.box) == 0 && !taken.holds(phrase.centre) && !is_label(sheet, phrase) &&
        !rescaling_in(phrase.text) && (along == Along::y || phrase.is_level))
      near.push_back(&phrase);
  }
  if (near.empty()) return "";
  const Phrase& title =
      *std::ranges::min(near, {}, [&](const Phrase* phrase) { return taken.gap_to(phrase->box); });
  const bool is_centred =
      std::abs(title.centre[along] - frame.box[along].middle()) < 1.5 * title.size;
  const std::string lower = lower_case(title.text);
  return is_centred && panel_letter(lower) == 0 && !lower.starts_with("fig") ? title.text : "";
}

char panel_letter(std::string_view text) {
  take(text, "(");
  const bool is_one = text.size() >= 2 && is_letter(text[0]) && text[1] == ')' &&
                      (text.size() == 2 || text[2] == ' ');
  return is_one ? lower_case(text)[0] : '\0';
}

}  // namespace reprove::figures
