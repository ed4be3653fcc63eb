#include "reprove/harness/check/round_off.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/data/precision.hpp"

namespace reprove {
namespace {

bool may_be_round_off(const ColumnComparison& column) {
  if (!column.worst) return true;
  const auto expected = parse_number(column.worst->expected);
  const auto actual = parse_number(column.worst->actual);
  if (!expected || !actual || !std::isfinite(actual->value - expected->value)) return false;
  // A small value is often an error, and so has the round-off of a solution near 1.
  const double peak = column.is_pooled ? std::abs(expected->value) : column.peak;
  const double difference =
      column.is_pooled ? std::abs(actual->value - expected->value) : column.largest_difference;
  if (difference > 0 && difference <= std::max(1e-10, (column.is_single ? 1e-5 : 1e-8) * peak))
    return true;
  return actual->digits >= 4 && actual->last_place != 0 && actual->value != expected->value &&
         std::abs(actual->value - expected->value) <= 1.01 * printed_unit(*actual);
}

}  // namespace

bool fails_by_round_off(const Comparison& comparison) {
  return comparison.failed > 0 && comparison.problems.empty() &&
         std::ranges::all_of(comparison.columns, may_be_round_off);
}

}  // namespace reprove
