// Optimal partitioning (Jackson et al., 2005) proposes cuts in the logarithms of the timings. The
// weakest cut is then dropped until each that is left passes a t test.
#include "reprove/harness/bench/change_points.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "reprove/harness/base/median.hpp"
#include "reprove/harness/bench/statistics.hpp"

namespace reprove::bench {
namespace {

using Cuts = std::vector<std::size_t>;  // from 0 to the number of points

constexpr double least_noise = 0.002;

/// Means and squared deviations of any stretch [from, to), in constant time.
class Stretches {
 public:
  explicit Stretches(const std::vector<double>& y) : origin_(y[0]) {
    for (const double value : y) {
      sums_.push_back(sums_.back() + (value - origin_));
      squares_.push_back(squares_.back() + std::pow(value - origin_, 2));
    }
  }

  [[nodiscard]] double mean(std::size_t from, std::size_t to) const {
    return origin_ + (sums_[to] - sums_[from]) / static_cast<double>(to - from);
  }
  [[nodiscard]] double deviation(std::size_t from, std::size_t to) const {
    return squares_[to] - squares_[from] - (sums_[to] - sums_[from]) * (mean(from, to) - origin_);
  }

 private:
  double origin_;
  std::vector<double> sums_{0};
  std::vector<double> squares_{0};
};

// From the steps between neighbours, whose median a few shifts do not move.
double noise_of(const std::vector<double>& y) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < y.size(); ++i) steps.push_back(std::abs(y[i] - y[i - 1]));
  return std::max(least_noise, median(steps) / 0.954);
}

// The newest point stays: it may be the start of something.
std::vector<double> without_spikes(const std::vector<double>& y, double noise) {
  std::vector<double> calm = y;
  for (std::size_t i = 0; i + 1 < y.size(); ++i) {
    const std::size_t first = std::max<std::size_t>(i, 1) - 1;
    const double usual = median({y[first], y[first + 1], y[first + 2]});
    if (std::abs(y[i] - usual) > 4 * noise) calm[i] = usual;
  }
  return calm;
}

Cuts proposed_cuts(const Stretches& stretches, std::size_t count, double penalty) {
  std::vector<double> cost(count + 1, HUGE_VAL);
  Cuts previous(count + 1);
  cost[0] = 0;
  for (std::size_t to = 2; to <= count; ++to) {
    for (std::size_t from = 0; from + (to == count ? 1 : 2) <= to; ++from) {
      const double total = cost[from] + stretches.deviation(from, to) + penalty;
      if (total >= cost[to]) continue;
      cost[to] = total;
      previous[to] = from;
    }
  }
  Cuts cuts{count};
  while (cuts[0] > 0) cuts.insert(cuts.begin(), previous[cuts[0]]);
  return cuts;
}

/// The variance of a point about its stretch's mean.
Estimate scatter(const Stretches& stretches, const Cuts& cuts) {
  double deviation = 0;
  for (std::size_t k = 1; k < cuts.size(); ++k)
    deviation += stretches.deviation(cuts[k - 1], cuts[k]);
  const auto freedom = static_cast<double>(cuts.back() - (cuts.size() - 1));
  return {0, std::max(least_noise * least_noise, deviation / freedom), freedom};
}

void drop_weak_cuts(const Stretches& stretches, double risk, Cuts& cuts) {
  while (cuts.size() > 2) {
    const double noise =
        scatter(stretches, cuts).half_width(risk / static_cast<double>(cuts.back()));
    std::vector<double> strengths;
    for (std::size_t k = 1; k + 1 < cuts.size(); ++k) {
      const double step =
          stretches.mean(cuts[k], cuts[k + 1]) - stretches.mean(cuts[k - 1], cuts[k]);
      strengths.push_back(std::abs(step) /
                          std::sqrt(1.0 / static_cast<double>(cuts[k] - cuts[k - 1]) +
                                    1.0 / static_cast<double>(cuts[k + 1] - cuts[k])));
    }
    const auto weakest = std::ranges::min_element(strengths);
    if (*weakest > noise) return;
    cuts.erase(cuts.begin() + 1 + (weakest - strengths.begin()));
  }
}

}  // namespace

std::vector<Shift> timing_shifts(const std::vector<double>& seconds, double threshold,
                                 double risk) {
  if (seconds.size() < fewest_timings) return {};
  const std::vector<double> y = logarithms(seconds);
  const double noise = noise_of(y);
  const Stretches stretches(without_spikes(y, noise));
  Cuts cuts = proposed_cuts(stretches, y.size(), 3 * noise * noise * std::log(y.size()));
  drop_weak_cuts(stretches, risk, cuts);

  std::vector<Shift> shifts;
  const double variance = scatter(stretches, cuts).variance;
  for (std::size_t k = 1; k + 1 < cuts.size(); ++k) {
    const auto [from, at, to] = std::array{cuts[k - 1], cuts[k], cuts[k + 1]};
    Shift shift{at,
                at - 1,
                at,
                std::exp(stretches.mean(from, at)),
                std::exp(stretches.mean(at, to)),
                to - at > 1};
    if (std::abs(std::log(shift.after / shift.before)) <= std::log1p(threshold)) continue;

    // The range holds every cut that is at least a fortieth as likely as the best.
    const double best = stretches.deviation(from, at) + stretches.deviation(at, to);
    for (std::size_t cut = from + 1; cut < to; ++cut) {
      if (stretches.deviation(from, cut) + stretches.deviation(cut, to) >
          best + 2 * std::log(40) * variance)
        continue;
      shift.last_before = std::min(shift.last_before, cut - 1);
      shift.first_after = std::max(shift.first_after, cut);
    }
    shifts.push_back(shift);
  }
  return shifts;
}

std::vector<Shift> value_shifts(const std::vector<double>& values, double absolute,
                                double relative) {
  std::vector<Shift> shifts;
  for (std::size_t i = 1, level = 0; i < values.size(); ++i) {
    if (std::abs(values[i] - values[level]) <= absolute + relative * std::abs(values[level]))
      continue;
    std::size_t last_before = i - 1;
    const auto is_at_level = [&](std::size_t k) {
      return std::abs(values[k] - values[level]) <=
             (absolute + relative * std::abs(values[level])) / 4;
    };
    while (!is_at_level(last_before)) --last_before;
    shifts.push_back({i, last_before, i, values[level], values[i]});
    level = i;
  }
  return shifts;
}

}  // namespace reprove::bench
