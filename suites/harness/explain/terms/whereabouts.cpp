#include "reprove/harness/explain/terms/whereabouts.hpp"

#include <cmath>

namespace reprove::terms {

// At a boundary, a point's neighbours lie to one side of it. An error from the interior may peak
// there too, if the flux is given, but then it is level.
Peak peak_of(const equations::ErrorField& errors) {
  std::vector<double> sizes;
  for (std::size_t i = 0; i < errors.positions.size(); ++i) sizes.push_back(errors.size_at(i));
  const std::size_t worst = std::ranges::max_element(sizes) - sizes.begin();
  fields::Point scales{};
  std::size_t count = 1;
  for (std::size_t k = 0; k < 3; ++k) {
    const std::vector<double> levels = errors.levels(k);
    if (levels.size() == 1) continue;
    scales[k] = 1 / (levels.back() - levels[0]);
    count *= 5;
  }
  const auto offset = [&](std::size_t i, std::size_t k) {
    return scales[k] * (errors.positions[i][k] - errors.positions[worst][k]);
  };
  std::vector<std::pair<double, std::size_t>> nearest;
  for (std::size_t i = 0; i < sizes.size(); ++i)
    nearest.emplace_back(std::hypot(offset(i, 0), offset(i, 1), offset(i, 2)), i);
  std::ranges::sort(nearest);
  const double radius = nearest[std::min(count, nearest.size() - 1)].first;
  std::erase_if(nearest, [&](const auto& one) { return one.first > 1.01 * radius; });

  fields::Point centre{};
  for (const auto& [distance, i] : nearest) {
    for (std::size_t k = 0; k < 3; ++k)
      centre[k] += offset(i, k) / static_cast<double>(nearest.size());
  }
  const double inward = std::hypot(centre[0], centre[1], centre[2]);
  if (!(inward > 0.2 * radius)) return {worst};

  // The slope at the peak, of a parabola through it and the next two layers.
  std::vector<std::pair<double, double>> falls;
  for (const auto& [distance, i] : nearest) {
    const double depth =
        (offset(i, 0) * centre[0] + offset(i, 1) * centre[1] + offset(i, 2) * centre[2]) / inward;
    if (depth > 0.85 * distance && (falls.empty() || distance > 1.5 * falls.back().first))
      falls.emplace_back(distance, (1 - sizes[i] / sizes[worst]) / distance);
  }
  if (falls.size() < 2 || std::ranges::min(sizes) > 0.9 * sizes[worst]) return {worst, true};
  const double slope = std::lerp(falls[0].second, falls[1].second,
                                 falls[0].first / (falls[0].first - falls[1].first));
  return {worst, slope > std::max(0.3, falls[0].second / 2)};
}

}  // namespace reprove::terms
