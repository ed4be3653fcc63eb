#include "reprove/harness/formats/figures/sides.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/text/number.hpp"

namespace reprove::figures {
namespace {

// A major tick is longer than the minor ones that may be as near to the label.
const Tick* tick_of(const Phrase& label, Along along, const std::vector<Tick>& ticks) {
  const Tick* best = nullptr;
  const auto offset = [&](const Tick& tick) { return std::abs(tick.at - label.centre[along]); };
  for (const Tick& tick : ticks) {
    if (offset(tick) > 0.45 * label.size) continue;
    if (best == nullptr || tick.length > 1.15 * best->length ||
        (1.15 * tick.length >= best->length && offset(tick) < offset(*best)))
      best = &tick;
  }
  return best;
}

}  // namespace

std::vector<Tick> ticks_on(const Box& frame, const Edge& edge, const std::vector<Rule>& rules) {
  std::vector<Tick> all;
  std::vector<Tick> astride;
  for (const auto& [box, shape] : rules) {
    const Interval& reach = box[across(edge.along)];
    const bool is_mark = reach.length() < longest_mark(frame);
    const Tick tick{box[edge.along].middle(), is_mark ? reach.length() : 0,
                    shape->pen.width / shape->unit};
    if (!frame[edge.along].holds(tick.at, touching) ||
        (shape->is_closed && reach.length() < least_side))
      continue;
    if (reach.ends_at(edge.at, touching)) {
      all.push_back(tick);
    } else if (is_mark && std::abs(reach.middle() - edge.at) < touching) {
      astride.push_back(tick);
    }
  }
  // Beside other marks, those that cross the side are markers.
  if (std::ranges::count_if(all, [](const Tick& tick) { return tick.length > 0; }) < 2)
    all.insert(all.end(), astride.begin(), astride.end());
  std::ranges::sort(all, {}, &Tick::at);
  std::vector<Tick> ticks;
  for (const Tick& tick : all) {
    if (ticks.empty() || tick.at - ticks.back().at > hair) ticks.push_back(tick);
    if (tick.length > ticks.back().length) ticks.back() = tick;
  }
  return ticks;
}

std::vector<TickLabel> labels_on(const Edge& edge, const std::vector<Tick>& ticks,
                                 const std::vector<TickLabel>& numbers) {
  const Along out = across(edge.along);
  const auto gap = [&](const TickLabel& label) {
    const Interval& reach = label.phrase.box[out];
    return edge.outward * ((edge.outward > 0 ? reach.low : reach.high) - edge.at);
  };
  std::vector<TickLabel> labels;
  for (const TickLabel& number : numbers) {
    const double em = number.phrase.size;
    if (gap(number) < -0.3 * em || gap(number) > 2.2 * em) continue;
    if (const Tick* tick = tick_of(number.phrase, edge.along, ticks))
      labels.emplace_back(number).at = tick->at;
  }
  if (labels.empty()) return {};
  // They stand in one row or column, the nearest. The other axis has a label near the corner.
  const auto in_line_with = [&](const TickLabel& one) {
    std::vector<TickLabel> line;
    for (const TickLabel& label : labels) {
      if (label.phrase.box[out].gap_to(one.phrase.box[out]) < -0.3 * one.phrase.size)
        line.push_back(label);
    }
    return line;
  };
  std::ranges::stable_sort(labels, {}, gap);
  std::vector<TickLabel> most;
  for (const TickLabel& label : labels) {
    if (auto line = in_line_with(label); line.size() > most.size()) most = std::move(line);
  }
  std::ranges::sort(most, {}, &TickLabel::at);
  return most;
}

std::vector<TickLabel> numbers_among(const Phrases& phrases) {
  std::vector<TickLabel> numbers;
  const auto add = [&](const Phrase& phrase) {
    if (const auto value = label_value(phrase.text)) numbers.push_back({phrase, *value});
  };
  const auto is_number = [](const Phrase& word) { return label_value(word.text).has_value(); };
  for (const Phrase& phrase : phrases) {
    if (!phrase.is_level) continue;
    // Labels that nearly touch make one phrase.
    const bool is_row = !phrase.words.empty() && std::ranges::all_of(phrase.words, is_number);
    for (const Phrase& part : is_row ? std::span(phrase.words) : std::span(&phrase, 1)) add(part);
  }
  return numbers;
}

std::optional<double> label_value(std::string_view text) {
  std::string plain = replace_all(replace_all(text, " ", ""), "x10", "×10");
  if (!has_digit(plain) && !contains(plain, "π")) return std::nullopt;
  if (std::string_view rest = plain; take(rest, "10^{") && rest.ends_with('}')) {
    const auto exponent = parse_number(rest.substr(0, rest.size() - 1));
    return exponent && std::abs(exponent->value) < 308
               ? std::optional(std::pow(10., exponent->value))
               : std::nullopt;
  }
  auto number = parse_number(plain);
  if (!number) number = parse_number(plain, DecimalMark::comma);
  return number && std::isfinite(number->value) ? std::optional(number->value) : std::nullopt;
}

}  // namespace reprove::figures
