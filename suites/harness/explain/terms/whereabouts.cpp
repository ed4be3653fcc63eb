#include "reprove/harness/explain/terms/whereabouts.hpp"

#include <cmath>
#include <numeric>

namespace reprove::terms {

Neighbourhood::Neighbourhood(const equations::ErrorField& field, const fields::Point& point)
    : errors(field), centre(point) {
  std::size_t count = 1;
  for (std::size_t k = 0; k < 3; ++k) {
    const std::vector<double> levels = errors.levels(k);
    if (levels.size() == 1) continue;
    scales[k] = 1 / (levels.back() - levels[0]);
    count *= 5;
  }
  for (std::size_t i = 0; i < errors.positions.size(); ++i) {
    const auto [x, y, z] = offset(i);
    nearest.emplace_back(std::hypot(x, y, z), i);
  }
  std::ranges::sort(nearest);
  radius = nearest[std::min(count, nearest.size() - 1)].first;
  std::erase_if(nearest, [&](const auto& one) { return one.first > 1.01 * radius; });
}

fields::Point Neighbourhood::offset(std::size_t position) const {
  fields::Point own{};
  for (std::size_t k = 0; k < 3; ++k)
    own[k] = scales[k] * (errors.positions[position][k] - centre[k]);
  return own;
}

// At a boundary, a point's neighbours lie to one side of it. An error from the interior may peak
// there too, if the flux is given, but then it is level.
Peak peak_of(const equations::ErrorField& errors) {
  std::vector<double> sizes;
  for (std::size_t i = 0; i < errors.positions.size(); ++i) sizes.push_back(errors.size_at(i));
  const std::size_t worst = std::ranges::max_element(sizes) - sizes.begin();
  const Neighbourhood around(errors, errors.positions[worst]);
  fields::Point mean{};
  for (const auto& [distance, i] : around.nearest) {
    for (std::size_t k = 0; k < 3; ++k)
      mean[k] += around.offset(i)[k] / static_cast<double>(around.nearest.size());
  }
  const double inward = std::hypot(mean[0], mean[1], mean[2]);
  if (!(inward > 0.2 * around.radius)) return {worst};

  // The slope at the peak, of a parabola through it and the next two layers.
  std::vector<std::pair<double, double>> falls;
  for (const auto& [distance, i] : around.nearest) {
    const double depth =
        std::inner_product(mean.begin(), mean.end(), around.offset(i).begin(), 0.0) / inward;
    if (depth > 0.85 * distance && (falls.empty() || distance > 1.5 * falls.back().first))
      falls.emplace_back(distance, (1 - sizes[i] / sizes[worst]) / distance);
  }
  if (falls.size() < 2 || std::ranges::min(sizes) > 0.9 * sizes[worst]) return {worst, true};
  const double slope = std::lerp(falls[0].second, falls[1].second,
                                 falls[0].first / (falls[0].first - falls[1].first));
  return {worst, slope > std::max(0.3, falls[0].second / 2)};
}

}  // namespace reprove::terms
