#include "reprove/harness/formats/figures/scale.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/precision.hpp"

namespace reprove::figures {
namespace {

using Line = Scale::Line;

// gnuplot writes 2^-14 as 0.00006.
std::optional<Line> through_powers_of_two(const Side& side) {
  std::vector<Scale::Knot> knots;
  for (const TickLabel& label : side.labels) {
    const auto number = parse_number(label.phrase.text);
    if (!number || number->value <= 0) return std::nullopt;
    const double power = std::exp2(std::round(std::log2(number->value)));
    if (std::abs(power - number->value) > 0.501 * printed_unit(*number)) return std::nullopt;
    knots.push_back({label.at, std::log10(power)});
  }
  if (knots.size() < 4) return std::nullopt;  // 0.1, 1 and 0.01 are not meant so
  return Line(std::move(knots));
}

Line through_labels(const Side& side, bool is_logarithmic) {
  if (const auto line = is_logarithmic ? through_powers_of_two(side) : std::nullopt) return *line;
  std::vector<Scale::Knot> knots;
  for (const TickLabel& label : side.labels) {
    if (is_logarithmic && label.value <= 0) return {};
    knots.push_back({label.at, is_logarithmic ? std::log10(label.value) : label.value});
  }
  return Line(std::move(knots));
}

// Of 1, 2, ... 9, 10, 20, ..., counted from 1 as the 0th.
double level_of_minor_tick(double count) {
  const double decade = std::floor(count / 9);
  return decade + std::log10(count - 9 * decade + 1);
}

// If the ticks are those of a logarithmic axis, one after another, a single label fixes them all.
std::optional<Line> through_minor_ticks(const Side& side, double allowed) {
  std::vector<Tick> ticks = side.ticks;
  std::erase_if(ticks, [](const Tick& tick) { return tick.length == 0; });
  const TickLabel& label = side.labels[0];
  const auto own = std::ranges::find(ticks, label.at, &Tick::at);
  if (ticks.size() < 5 || own == ticks.end() || label.value <= 0) return std::nullopt;
  const double decade = std::floor(std::log10(label.value) + 1e-9);
  const double count = 9 * decade + std::round(label.value / std::pow(10., decade)) - 1;
  std::optional<Line> found;
  for (const double direction : {1, -1}) {
    std::vector<Scale::Knot> knots;
    for (auto tick = ticks.begin(); tick != ticks.end(); ++tick)
      knots.push_back(
          {tick->at, level_of_minor_tick(count + direction * static_cast<double>(tick - own))});
    const Line line(std::move(knots));
    const auto agrees = [&](const TickLabel& other) {
      return std::abs(line.level(other.at) - std::log10(other.value)) <=
             allowed * std::abs(line.slope);
    };
    if (line.misfit > allowed || !std::ranges::all_of(side.labels, agrees)) continue;
    if (found) return std::nullopt;
    found = line;
  }
  return found;
}

// Labels that were all given to the minor tick beside their own would fit as well as the right
// ones. The other ticks then fall on no round values.
bool has_stray_ticks(const Side& side, const Line& line, double allowed) {
  const auto is_decade = [](Scale::Knot k) {
    return std::abs(k.level - std::round(k.level)) < 1e-9;
  };
  const auto is_crowded = [&](const TickLabel& label) {
    const auto own = std::ranges::find(side.ticks, label.at, &Tick::at);
    return std::ranges::count_if(side.ticks, [&](const Tick& tick) {
             return std::abs(tick.at - label.at) < 0.45 * label.phrase.size &&
                    1.15 * tick.length >= own->length;
           }) > 1;
  };
  if (!std::ranges::all_of(line.knots, is_decade) || !std::ranges::all_of(side.labels, is_crowded))
    return false;
  return 4 * std::ranges::count_if(
                 side.ticks,
                 [&](const Tick& tick) {
                   const double level = line.level(tick.at) - std::floor(line.level(tick.at));
                   return std::abs(level - std::log10(std::round(std::pow(10., level)))) >
                          allowed * std::abs(line.slope);
                 }) >
         std::ssize(side.ticks);
}

std::string listed(const Side& side) {
  Strings texts;
  for (const TickLabel& label : side.labels) texts.push_back(label.phrase.text);
  return one_line(join(texts), 100);
}

std::vector<double> distinct_gaps(const std::vector<double>& xs, const std::vector<double>& ys) {
  std::vector<double> gaps;
  for (std::vector<double> places : {xs, ys}) {
    std::ranges::sort(places);
    for (std::size_t i = 1; i < places.size(); ++i) gaps.push_back(places[i] - places[i - 1]);
  }
  std::ranges::sort(gaps);
  std::vector<double> distinct;
  for (const double gap : gaps) {
    if (gap > (distinct.empty() ? 0 : distinct.back()) + hair / 2) distinct.push_back(gap);
  }
  return distinct;
}

}  // namespace

Scale::Line::Line(std::vector<Knot> given) : knots(std::move(given)) {
  const auto count = static_cast<double>(knots.size());
  for (const Knot& k : knots) mean = {mean.at + k.at / count, mean.level + k.level / count};
  for (const Knot& k : knots) spread += (k.at - mean.at) * (k.at - mean.at);
  const auto is_repeat = [](const Knot& a, const Knot& b) { return a.level == b.level; };
  if (spread == 0 || std::ranges::adjacent_find(knots, is_repeat) != knots.end()) return;
  for (const Knot& k : knots) slope += (k.at - mean.at) * (k.level - mean.level) / spread;
  if (slope == 0) return;
  misfit = 0;
  for (const Knot& k : knots) misfit = std::max(misfit, std::abs((level(k.at) - k.level) / slope));
}

Scale::Scale(const Side& side, double rounding) : rounding_(rounding) {
  const double allowed =
      std::max(3 * rounding, (side.ticks.back().at - side.ticks.front().at) / 1000);
  if (const auto line = through_minor_ticks(side, allowed)) {
    line_ = *line;
    is_logarithmic_ = true;
    return;
  }
  const Line linear = through_labels(side, false);
  const Line logarithmic = through_labels(side, true);
  is_logarithmic_ = logarithmic.misfit < linear.misfit;
  if (side.labels.size() < 3) {
    is_logarithmic_ = std::ranges::all_of(side.labels, [](const TickLabel& label) {
      return label.phrase.text.starts_with("10^") || label.phrase.text.starts_with("2^");
    });
    if (side.labels.size() < 2 || (!is_logarithmic_ && std::isfinite(logarithmic.misfit)))
      throw Error("has too few labels to tell its scale ({})", listed(side));
  }
  line_ = is_logarithmic_ ? logarithmic : linear;
  if (line_.misfit > allowed)
    throw Error("has labels that fit neither a linear nor a logarithmic scale ({})", listed(side));
  if (is_logarithmic_ && has_stray_ticks(side, line_, allowed))
    throw Error("has so many ticks that it is not clear which the labels belong to");
}

double Scale::value(double at) const {
  return factor_ * (is_logarithmic_ ? std::pow(10., line_.level(at)) : line_.level(at)) + offset_;
}

double Scale::doubt(double at) const {
  double weights = 0;  // with which the ticks' places enter the line there
  for (const Knot& k : line_.knots)
    weights += std::abs(1 / static_cast<double>(line_.knots.size()) +
                        (at - line_.mean.at) * (k.at - line_.mean.at) / line_.spread);
  return std::max(rounding_, line_.misfit) * (1 + weights);
}

double lattice_step(const std::vector<double>& xs, const std::vector<double>& ys, double largest) {
  const std::vector<double> gaps = distinct_gaps(xs, ys);
  if (gaps.size() < 3) return 0;
  // The smallest gap is a whole number of steps, and each further gap makes the step more exact.
  for (auto steps = static_cast<int>(std::ceil(gaps[0] / largest)); gaps[0] / steps > hair / 2;
       ++steps) {
    double length = gaps[0];
    double count = steps;
    for (const double gap : gaps) {
      count += std::round(gap * count / length);
      length += gap;
    }
    const double step = length / count;
    double worst = 2e-5;
    for (const double gap : gaps) worst = std::max(worst, std::abs(std::remainder(gap, step)));
    const double chance =
        std::pow(2 * worst / step, static_cast<double>(gaps.size() - 1)) * gaps.back() / step;
    if (worst < step / 5 && chance < 1e-2) return step;
  }
  return 0;
}

}  // namespace reprove::figures
