#include "reprove/harness/formats/figures/legend.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <set>
#include <span>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::figures {
namespace {

using Texts = std::vector<const Phrase*>;

/// What may be the sample of an entry.
struct Sample {
  Box box;
  const Shape* line = nullptr;
  std::vector<const Marker*> markers;
  std::size_t first_order = 0;           ///< of all that was drawn with it
  bool may_be_data = false;              ///< it is a marker that goes on with its run
  std::array<const Phrase*, 2> texts{};  ///< on its left and on its right
};

// gnuplot draws a curve's sample marker after its points, where it may break their order.
bool breaks_order(const Run& run) {
  const auto x = [](const Marker& marker) { return marker.centre.x; };
  const auto is_ordered = [&](std::size_t count) {
    const auto first = std::span(run).first(count);
    return std::ranges::is_sorted(first, std::less(), x) ||
           std::ranges::is_sorted(first, std::greater(), x);
  };
  return run.size() > 3 && is_ordered(run.size() - 1) && !is_ordered(run.size());
}

bool is_on_a_line(const Marker& marker, const Marks& marks) {
  return std::ranges::any_of(marks.lines, [&](const Shape& line) {
    return line.box.holds(marker.centre, 0.1) && std::ranges::any_of(line.points, [&](Point p) {
             return distance(p, marker.centre) < 0.1 + marker.doubt;
           });
  });
}

std::vector<Sample> samples_in(const Marks& marks, const Box& region, double em) {
  std::vector<Sample> samples;
  std::set<const Marker*> taken;
  for (const Shape& line : marks.lines) {
    const Interval& x = line.box.x;
    if (!line.runs(Along::x) || line.points.size() > 3 || x.length() < 0.6 * em ||
        x.length() > 8 * em || !region.holds(line.box) || !line.clip.holds(line.box.centre()))
      continue;
    Sample& sample = samples.emplace_back(Sample{line.box, &line, {}, line.order});
    for (const Run& run : marks.runs) {
      for (const Marker& marker : std::span(run).last(std::min<std::size_t>(run.size(), 3))) {
        const double near = 0.15 + marker.doubt;
        if (line.box.y.holds(marker.centre.y, near) && x.holds(marker.centre.x, near) &&
            marker.first_order >= line.order &&
            (run.size() <= 3 || std::abs(marker.centre.x - x.middle()) < near)) {
          sample.markers.push_back(&marker);
          taken.insert(&marker);
        }
      }
    }
  }
  for (const Run& run : marks.runs) {
    const Marker& last = run.back();
    if (taken.contains(&last) || !region.holds(last.centre) || !last.clip.holds(last.centre))
      continue;
    Sample sample{.first_order = run[0].first_order};
    for (const Marker& marker : run) sample.box.cover(marker.centre);
    const bool is_whole =
        run.size() <= 3 && sample.box.size() < 4 * em && sample.box.y.length() < em / 2;
    if (is_on_a_line(last, marks)) continue;
    for (const Marker& marker : is_whole ? std::span(run) : std::span(&last, 1))
      sample.markers.push_back(&marker);
    if (!is_whole) sample.box = Box::at(last.centre);
    sample.may_be_data = !is_whole && !breaks_order(run);
    samples.push_back(std::move(sample));
  }
  return samples;
}

bool is_in_row(const Phrase& text, double y) {
  return std::abs(text.centre.y - y) < 0.45 * text.size;
}

void find_texts(Sample& sample, const Texts& texts, const std::vector<Sample>& all) {
  const Box& box = sample.box;
  for (const Phrase* text : texts) {
    const double gap = text->box.x.gap_to(box.x);
    if (gap < 0 && text->box.y.gap_to(box.y) < 0.2 * text->size) {  // the bar of a fraction
      sample.texts = {};
      return;
    }
    const bool precedes = text->last_order + 1 == sample.first_order;
    const std::size_t side = text->centre.x < box.x.low ? 0 : 1;
    if (!is_in_row(*text, box.y.middle()) || gap > (precedes ? 20 : 3.5) * text->size ||
        (sample.may_be_data && side == 1 && !precedes))  // a curve that is labelled at its end
      continue;
    const bool is_hidden = std::ranges::any_of(all, [&](const Sample& other) {
      return &other != &sample && !other.may_be_data && is_in_row(*text, other.box.y.middle()) &&
             (other.box.x.middle() - box.x.middle()) * (text->centre.x - other.box.x.middle()) > 0;
    });
    const Phrase*& best = sample.texts.at(side);
    if (!is_hidden && (best == nullptr || gap < best->box.x.gap_to(box.x))) best = text;
  }
}

// In a legend of several columns most samples have a text on either side, but all have their own.
std::size_t side_of_names(const Sample& sample, const std::vector<Sample>& all, const Sheet& sheet,
                          double em) {
  const auto frame_of = [&](const Sample& one) {
    return std::ranges::find_if(sheet.frames,
                                [&](const Frame& frame) { return frame.box.holds(one.box); });
  };
  std::array<std::pair<int, double>, 2> votes{};
  for (const Sample& other : all) {
    const bool is_aligned = other.box.y.gap_to(sample.box.y) < em / 2 ||
                            std::abs(other.box.x.middle() - sample.box.x.middle()) < em / 2;
    if (!is_aligned || frame_of(other) != frame_of(sample)) continue;
    for (const std::size_t side : {0, 1}) {
      const Phrase* text = other.texts.at(side);
      auto& [count, nearness] = votes.at(side);
      if (text != nullptr) ++count;
      if (text != nullptr) nearness -= text->box.x.gap_to(other.box.x);
    }
  }
  return votes[0] > votes[1] ? 0 : 1;
}

// A name with a wide blank is several phrases.
std::string whole_name(const Phrase& start, std::size_t side, const Texts& texts,
                       const std::vector<Sample>& samples) {
  std::string name = start.text;
  for (Box box = start.box;;) {
    const auto next = std::ranges::find_if(texts, [&](const Phrase* text) {
      const Interval between =
          side == 0 ? Interval{text->box.x.high, box.x.low} : Interval{box.x.high, text->box.x.low};
      return !box.x.holds(text->centre.x) && between.length() > -0.5 * start.size &&
             between.length() < 2 * start.size && is_in_row(start, text->centre.y) &&
             text->first_order <= start.last_order + 4 &&
             start.first_order <= text->last_order + 4 &&
             std::ranges::none_of(samples, [&](const Sample& sample) {
               return between.holds(sample.box.x.middle()) &&
                      is_in_row(start, sample.box.y.middle());
             });
    });
    if (next == texts.end()) return name;
    name = side == 0 ? (*next)->text + " " + name : name + " " + (*next)->text;
    box.cover((*next)->box);
  }
}

}  // namespace

bool Look::is_like(const Look& other, bool in_size_too) const {
  return pen.has_value() == other.pen.has_value() &&
         marker.has_value() == other.marker.has_value() &&
         (!pen || pen->is_like(*other.pen, in_size_too)) &&
         (!marker || marker->is_like(*other.marker, in_size_too));
}

std::vector<Entry> take_entries(Marks& marks, const Sheet& sheet, const Box& region, double em) {
  Texts texts;
  for (const Phrase& phrase : sheet.phrases) {
    const auto has_it = [&](const Frame& frame) { return frame.has_label(phrase); };
    if (phrase.is_level && std::ranges::none_of(sheet.frames, has_it)) texts.push_back(&phrase);
  }
  std::vector<Sample> samples = samples_in(marks, region, em);
  if (samples.size() > 2000) return {};  // such as the points of a scatter plot, each in its colour
  for (Sample& sample : samples) find_texts(sample, texts, samples);

  std::vector<Entry> entries;
  std::set<const void*> taken;
  for (const Sample& sample : samples) {
    const std::size_t side = side_of_names(sample, samples, sheet, em);
    const Phrase* text = sample.texts.at(side);
    // Even without a name that can be read, it is no data.
    if (text == nullptr && (sample.may_be_data || sample.line != nullptr)) continue;
    if (text == nullptr && sample.first_order == sample.markers[0]->first_order) continue;
    taken.insert(sample.line);
    taken.insert(sample.markers.begin(), sample.markers.end());
    if (text == nullptr || is_among(text->text[0], "),;")) continue;  // a sample within a sentence
    std::string name = whole_name(*text, side, texts, samples);
    if (contains(name, pdf::unknown_glyph) && !has_letter(name) && !has_digit(name)) name.clear();
    Entry& entry = entries.emplace_back(Entry{{}, std::move(name), sample.box});
    if (sample.line != nullptr) entry.look.pen = sample.line->pen;
    if (!sample.markers.empty()) entry.look.marker = *sample.markers.back();
  }
  Marks rest{.others = std::move(marks.others)};
  for (const Shape& line : marks.lines) {
    if (!taken.contains(&line)) rest.lines.push_back(line);
  }
  for (const Run& run : marks.runs) {
    Run kept;
    for (const Marker& marker : run) {
      if (!taken.contains(&marker)) kept.push_back(marker);
    }
    if (!kept.empty()) rest.runs.push_back(std::move(kept));
  }
  marks = std::move(rest);
  return entries;
}

}  // namespace reprove::figures
