#include "reprove/harness/analysis/order.hpp"

#include <cmath>

namespace reprove {

std::vector<double> pairwise_orders(std::span<const double> steps, std::span<const double> errors) {
  std::vector<double> orders;
  for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
    orders.push_back(fitted_order(steps.subspan(i, 2), errors.subspan(i, 2)));
  }
  return orders;
}

double fitted_order(std::span<const double> steps, std::span<const double> errors) {
  double mean = 0;
  for (const double step : steps) mean += std::log(step) / static_cast<double>(steps.size());
  double covariance = 0;
  double variance = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const double x = std::log(steps[i]) - mean;
    covariance += x * (std::log(errors[i]) - std::log(errors[0]));
    variance += x * x;
  }
  return covariance / variance;
}

}  // namespace reprove
