#pragma once

#include <span>
#include <vector>

namespace reprove {

// Observed orders p in error = C step^p. Steps and errors are positive, and the steps distinct;
// refinement may be uneven.

/// One order for each neighbouring pair.
std::vector<double> pairwise_orders(std::span<const double> steps, std::span<const double> errors);

/// The least-squares slope of log error against log step.
double fitted_order(std::span<const double> steps, std::span<const double> errors);

}  // namespace reprove
