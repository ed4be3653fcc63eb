#include "reprove/harness/calibrate/growth.hpp"

#include <algorithm>
#include <limits>

namespace reprove::calibration {
namespace {

constexpr double least_growth = 100;

// Relative to the values so far, since noise that only keeps up with them needs no envelope.
std::optional<std::size_t> first_grown(const Column& column, const std::vector<double>& noises) {
  double least = HUGE_VAL;
  double reached = 0;
  double peak = 0;
  for (std::size_t i = 0; i < noises.size(); ++i) {
    peak = std::max(peak, column.parts[i].sizes.largest);
    reached = std::max(reached, noises[i]);
    if (peak == 0) continue;
    if (noises[i] / peak > least_growth * least) return i;
    least = std::min(least, std::max(std::max(reached, column.parts[i].printed.absolute) / peak,
                                     std::numeric_limits<double>::epsilon()));
  }
  return std::nullopt;
}

// One fragile row must not blind all those after it.
bool stays_high(const Column& column, const std::vector<double>& noises) {
  const double most = std::ranges::max(noises);
  const auto top = std::ranges::find_if(noises, [&](double noise) { return noise >= most / 100; });
  const auto is_high = [&](double noise) { return noise >= most / 1e4; };
  const bool may_be_one_cell = top + 1 == noises.end() && !column.parts.back().row.empty();
  return may_be_one_cell ? is_high(top[-1])
                         : 2 * std::count_if(top, noises.end(), is_high) >= noises.end() - top;
}

// A leap is a tipped branch, or another quantity further down the table.
bool grows_by_degrees(const std::vector<double>& noises) {
  double reached = 0;
  int rises = 0;
  for (const double noise : noises) {
    if (noise <= 10 * reached) continue;
    reached = noise;
    ++rises;
  }
  return rises >= 3;
}

// Numbers of nodes or modes that start again are no times.
bool has_blocks(const Column& column) {
  const auto is_whole = [](const Part& part) { return part.time && std::fmod(*part.time, 1) == 0; };
  return std::ranges::all_of(column.parts, is_whole) &&
         !std::ranges::is_sorted(column.parts, {}, &Part::time);
}

bool has_times(const Column& column) {
  return std::ranges::all_of(column.parts,
                             [](const Part& part) { return part.time.has_value(); }) &&
         std::ranges::is_sorted(column.parts, {}, &Part::time);
}

std::vector<double> noises_of(const Column& column, const std::vector<Rerun>& reruns) {
  std::vector<double> noises;
  for (const Part& part : column.parts) noises.push_back(part.noise(reruns));
  return noises;
}

// The largest noise so far. It starts anew where three rows are stable again, as the first of
// another table are. Zeros may only be a lull.
std::vector<double> levels_of(const Column& column, const std::vector<double>& noises) {
  std::vector<double> levels;
  double level = 0;
  for (std::size_t i = 0; i < noises.size(); ++i) {
    bool is_stable = true;
    for (std::size_t near = i; near < std::min(i + 3, noises.size()); ++near) {
      const Part& part = column.parts[near];
      is_stable = is_stable && noises[near] < 1e-6 * part.sizes.largest &&
                  std::max(noises[near], part.printed.absolute) < 1e-3 * level;
    }
    level = std::max(is_stable ? 0 : level, noises[i]);
    levels.push_back(level);
  }
  return levels;
}

// The range of the values where the noise is near its height.
double blinding_width(const Column& column, const std::vector<double>& levels) {
  const double most = std::ranges::max(levels);
  Sizes high;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    if (levels[i] >= most / 100) high.add(column.parts[i].sizes);
  }
  return std::max(high.largest - (high.has_zero ? 0 : high.smallest), 0.05 * high.largest);
}

}  // namespace

std::optional<std::size_t> onset_of_growth(const Column& column, const std::vector<Rerun>& reruns) {
  if (!column.is_series || column.parts.size() < 3 || has_blocks(column)) return std::nullopt;
  const std::vector<double> noises = noises_of(column, reruns);
  double peak = 0;
  for (const Part& part : column.parts) peak = std::max(peak, part.sizes.largest);
  const bool is_material = std::ranges::max(noises) > 1e-10 * peak;
  // Otherwise only the initial state would be judged closely.
  const bool starts_calm =
      noises[1] <= std::max(1e-6 * peak, least_growth * column.parts[1].printed.absolute);
  if (!is_material || !starts_calm || !(column.is_count() || grows_by_degrees(noises)) ||
      !stays_high(column, noises))
    return std::nullopt;
  return first_grown(column, noises);
}

GrownEnvelope envelope_of(const Column& column, const std::vector<Rerun>& reruns, std::size_t onset,
                          const Tolerance& steady, double margin) {
  const std::vector<double> levels = levels_of(column, noises_of(column, reruns));
  const double blinding = blinding_width(column, levels);
  const bool is_timed = has_times(column);
  const double factor = column.is_count() ? std::min(margin, 2.0) : margin;
  GrownEnvelope grown;
  double needed = 0;
  for (std::size_t i = onset; i < levels.size(); ++i) {
    const Part& part = column.parts[i];
    const bool starts_anew = i == onset || levels[i] < levels[i - 1];
    needed = std::max({starts_anew ? 0 : needed, factor * levels[i], 1.01 * part.printed.absolute,
                       steady.allowance(part.sizes.largest)});
    const Tolerance tolerance{.absolute = needed};
    if (starts_anew || needed > grown.steps.back().tolerance.absolute)
      grown.steps.push_back({i, is_timed ? part.time : std::nullopt,
                             margin > 1 ? rounded_up(tolerance) : tolerance, needed >= blinding});
    if (grown.steps.back().is_blind && grown.blind++ == 0) grown.first_blind = i;
  }
  return grown;
}

}  // namespace reprove::calibration
