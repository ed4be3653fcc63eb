#include "reprove/harness/analysis/extrapolation.hpp"

#include <boost/math/statistics/linear_regression.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/roots.hpp>

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/error.hpp"

namespace reprove {
namespace {

using Estimate = Extrapolation::Estimate;
using Values = std::vector<double>;

constexpr double safety_factor = 1.25;  // (7)

// Equations (3) in the form |e32 / e21| = r21^p (r32^p - s) / (r21^p - s), whose right side grows
// with p. The paper takes an absolute value, which would give diverging values an order too.
std::optional<Estimate> richardson(const std::array<double, 3>& h,
                                   const std::array<double, 3>& phi) {
  const double log_r21 = std::log(h[1] / h[0]);
  const double log_r32 = std::log(h[2] / h[1]);
  const double ratio = (phi[2] - phi[1]) / (phi[1] - phi[0]);
  const auto log_less_s = [&](double x) {  // ln(1 - s exp(-x))
    return ratio > 0 ? std::log(-std::expm1(-x)) : std::log1p(std::exp(-x));
  };
  const auto excess = [&](double p) {
    return p * log_r32 + log_less_s(p * log_r32) - log_less_s(p * log_r21) -
           std::log(std::abs(ratio));
  };
  constexpr double least_order = 1e-6;
  if (excess(least_order) >= 0) return std::nullopt;
  const double highest = (std::abs(std::log(std::abs(ratio))) + 50) / log_r32;
  const double p = boost::math::tools::bisect(excess, least_order, highest,
                                              boost::math::tools::eps_tolerance<double>())
                       .first;
  return Estimate{p, phi[0] + (phi[0] - phi[1]) / std::expm1(p * log_r21)};  // (4)
}

// phi = limit + C h^p, unweighted. For each p the rest is linear.
std::optional<Estimate> least_squares(const Values& steps, const Values& values) {
  const auto fit = [&](double p) {
    Values powers;
    for (const double h : steps) powers.push_back(std::pow(h / steps[0], p));
    const auto [limit, factor] =
        boost::math::statistics::simple_ordinary_least_squares(powers, values);
    double squares = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
      squares += std::pow(limit + factor * powers[i] - values[i], 2);
    return std::pair(squares, limit);
  };
  const auto misfit = [&](double p) { return fit(p).first; };
  constexpr double spacing = 0.05;
  constexpr int count = 400;
  int best = 1;
  for (int i = 2; i <= count; ++i) best = misfit(i * spacing) < misfit(best * spacing) ? i : best;
  if (best == 1 || best == count) return std::nullopt;
  const double p =
      boost::math::tools::brent_find_minima(misfit, (best - 1) * spacing, (best + 1) * spacing, 26)
          .first;
  return Estimate{p, fit(p).second};
}

void find_trend(double resolution, Extrapolation& result) {
  const auto& phi = result.values;
  const double size = std::abs(phi[0]);
  const double least_change = std::min(std::abs(phi[1] - phi[0]), std::abs(phi[2] - phi[1]));
  const bool oscillates = (phi[1] > phi[0]) != (phi[2] > phi[1]);
  const bool is_resolved = least_change > std::max(1.5 * resolution, 1e-13 * size);
  const auto estimate = is_resolved ? richardson(result.steps, phi) : std::nullopt;
  const bool may_be_noise = (oscillates || !estimate) && std::abs(phi[1] - phi[0]) < 1e-10 * size;
  if (!is_resolved || may_be_noise) {
    result.trend = Trend::round_off;
    result.warnings.emplace_back(
        "the values have reached a floor of round-off or of their printed digits, so they give no "
        "order");
  } else if (!estimate) {
    result.trend = Trend::diverging;
    result.warnings.push_back(fmt::format(
        "the values {}diverge: their changes do not shrink with the step, so they give no limit",
        oscillates ? "oscillate and " : ""));
  } else if (oscillates) {
    result.trend = Trend::oscillating;
    result.warnings.emplace_back(
        "the values oscillate, so their order, limit and index are not to be relied on");
  }
  if (!may_be_noise) result.richardson = estimate;
}

}  // namespace

std::string_view name(Trend trend) {
  constexpr std::array names{"monotone", "oscillating", "diverging", "round-off"};
  return names.at(static_cast<std::size_t>(trend));
}

std::optional<double> Extrapolation::gci() const {
  if (!richardson || values[0] == 0) return std::nullopt;
  return safety_factor * std::abs((richardson->limit - values[0]) / values[0]);  // (5) and (7)
}

std::vector<std::pair<std::string, std::optional<double>>> Extrapolation::summary() const {
  const auto of = [](const std::optional<Estimate>& estimate, double Estimate::*member) {
    return estimate ? std::optional(*estimate.*member) : std::nullopt;
  };
  const auto percent_off = [](std::optional<double> from, double value) {
    return from && *from != 0 ? std::optional(100 * std::abs((*from - value) / *from))
                              : std::nullopt;
  };
  const std::optional<double> index = gci();
  return {{"refinement r21", steps[1] / steps[0]},
          {"refinement r32", steps[2] / steps[1]},
          {"value on the finest grid", values[0]},
          {"value on the second", values[1]},
          {"value on the third", values[2]},
          {"apparent order p", of(richardson, &Estimate::order)},
          {"extrapolated value", of(richardson, &Estimate::limit)},
          {"approximate error, %", percent_off(values[0], values[1])},
          {"extrapolated error, %", percent_off(of(richardson, &Estimate::limit), values[0])},
          {"fine-grid GCI, %", index ? std::optional(100 * *index) : std::nullopt},
          {"least-squares order", of(least_squares, &Estimate::order)},
          {"least-squares limit", of(least_squares, &Estimate::limit)}};
}

Extrapolation extrapolate(const Values& steps, const Values& values, double resolution) {
  const std::size_t n = steps.size();
  if (n < 3) throw Error("without an exact solution an order needs three grids, not {}", n);
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
    throw Error("a value to extrapolate is not finite");
  Extrapolation result{{steps[n - 1], steps[n - 2], steps[n - 3]},
                       {values[n - 1], values[n - 2], values[n - 3]}};
  find_trend(resolution, result);
  if (result.richardson && values.back() == 0)
    result.warnings.emplace_back("the finest value is 0, so it has no relative index");
  if (std::min(steps[n - 2] / steps[n - 1], steps[n - 3] / steps[n - 2]) < 1.3)
    result.warnings.emplace_back("Celik et al. advise refining by a factor of 1.3 or more");
  if (n == 3 || result.trend != Trend::monotone) return result;

  result.least_squares = least_squares(steps, values);
  if (!result.least_squares)
    result.warnings.emplace_back("no order from 0.1 to 20 fits all the grids");
  if (!std::ranges::is_sorted(values) && !std::ranges::is_sorted(values, std::greater()))
    result.warnings.emplace_back(
        "the coarser grids oscillate, and the least-squares fit includes them");
  return result;
}

}  // namespace reprove
