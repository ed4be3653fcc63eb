#include "reprove/harness/analysis/permutation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace reprove {
namespace {

// Of 2n runs into two halves, without regard to which is which.
double count_of_splits(std::size_t n) {
  double count = 0.5;
  for (std::size_t i = 1; i <= n; ++i) count *= static_cast<double>(n + i) / static_cast<double>(i);
  return count;
}

/// A quantity's 2n values, scaled so that the sum over one half is the correlation r between value
/// and half. t^2 = (2n - 2) r^2 / (1 - r^2), so the largest r marks the largest t.
class Pooled {
 public:
  explicit Pooled(const TwoSamples& samples) : values_(samples.before) {
    values_.insert(values_.end(), samples.after.begin(), samples.after.end());
    const auto n = static_cast<double>(samples.before.size());
    const double origin = values_[0];  // first, so that equal values leave no round-off
    for (double& value : values_) value -= origin;
    const double mean = mean_of(values_);
    const double size = spread_among(values_) * std::sqrt((2 * n - 1) * n / 2);
    for (double& value : values_) value = size > 0 ? (value - mean) / size : 0;
    allowed_ = size > 0 ? samples.allowed / size * n / 2 : 0;
  }

  [[nodiscard]] double score(const std::vector<std::size_t>& half) const {
    double sum = 0;
    for (const std::size_t run : half) sum += values_[run];
    return std::max(0.0, std::abs(sum) - allowed_);
  }

 private:
  std::vector<double> values_;
  double allowed_ = 0;
};

// Every split if there are few, and else a sample that starts with the true one.
std::vector<double> sorted_maxima(const std::vector<Pooled>& all, std::size_t n, double rate) {
  const double draws = std::max(1e5, 20 / rate);
  const bool takes_all = count_of_splits(n) <= draws;
  std::vector<char> is_first(2 * n);
  std::fill_n(is_first.begin(), n, 1);
  std::mt19937_64 random(n);  // NOLINT(cert-msc51-cpp): a verdict must repeat
  std::vector<double> maxima;
  std::vector<std::size_t> half;
  for (bool has_more = true; has_more;) {
    half.clear();
    for (std::size_t run = 0; run < 2 * n; ++run) {
      if (is_first[run] != 0) half.push_back(run);
    }
    double& largest = maxima.emplace_back();
    for (const Pooled& one : all) largest = std::max(largest, one.score(half));
    if (!takes_all) std::shuffle(is_first.begin(), is_first.end(), random);
    has_more = takes_all ? std::prev_permutation(is_first.begin() + 1, is_first.end())
                         : static_cast<double>(maxima.size()) < draws;
  }
  std::ranges::sort(maxima);
  return maxima;
}

// By the normal approximation to the noncentral t, with the spread that these runs show.
double smallest_caught(const TwoSamples& samples, double critical_r) {
  constexpr double z_95 = 1.645;
  const auto n = static_cast<double>(samples.before.size());
  const double freedom = 2 * n - 2;
  const double r = std::min(critical_r, 1 - 1e-9);
  const double t = r * std::sqrt(freedom / (1 - r * r));
  const double error =
      std::hypot(spread_among(samples.before), spread_among(samples.after)) / std::sqrt(n);
  return samples.allowed + error * (t + z_95 * std::sqrt(1 + t * t / (2 * freedom)));
}

}  // namespace

std::size_t fewest_runs(double false_alarm_rate) {
  std::size_t runs = 2;
  while (count_of_splits(runs) * false_alarm_rate < 1) ++runs;
  return runs;
}

std::vector<Shift> shifts_between(const std::vector<TwoSamples>& quantities,
                                  double false_alarm_rate) {
  if (quantities.empty()) return {};
  const std::size_t n = quantities[0].before.size();
  const std::vector<Pooled> all(quantities.begin(), quantities.end());
  const std::vector<double> maxima = sorted_maxima(all, n, false_alarm_rate);
  const auto count = static_cast<double>(maxima.size());
  const double critical = maxima.rbegin()[static_cast<std::ptrdiff_t>(false_alarm_rate * count)];
  std::vector<std::size_t> before(n);
  std::iota(before.begin(), before.end(), 0);
  std::vector<Shift> shifts;
  for (std::size_t i = 0; i < all.size(); ++i) {
    // A tie must count, whatever the order in which it was summed.
    const auto reaching =
        maxima.end() - std::ranges::lower_bound(maxima, all[i].score(before) - 1e-12);
    shifts.push_back(
        {static_cast<double>(reaching) / count, smallest_caught(quantities[i], critical)});
  }
  return shifts;
}

double mean_of(const std::vector<double>& values) {
  return static_cast<double>(std::accumulate(values.begin(), values.end(), 0.0L) /
                             static_cast<long double>(values.size()));
}

double spread_among(const std::vector<double>& values) {
  if (values.size() < 2) return 0;
  const long double mean = mean_of(values);
  long double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return static_cast<double>(std::sqrt(squares / static_cast<long double>(values.size() - 1)));
}

}  // namespace reprove
