#include "reprove/harness/compare/tolerance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

constexpr double default_relative = 1e-9;

// Doubles in their order on the number line, with -0 and +0 at one place.
std::uint64_t ordinal(double value) {
  constexpr std::uint64_t middle = std::uint64_t{1} << 63U;
  const auto magnitude = std::bit_cast<std::uint64_t>(std::abs(value));
  return value < 0 ? middle - magnitude : middle + magnitude;
}

double spacing(double value) { return std::abs(value) - std::nextafter(std::abs(value), -1.0); }

double allowance_without_ulp(const Tolerance& t, double expected, double printed_unit) {
  if (!t.is_given()) return default_relative * std::abs(expected);
  // An exact tie may have been rounded either way, and neither side is exact in binary.
  const double printed = t.printed ? printed_unit / 2 + 2 * spacing(expected) : 0;
  return std::max({t.absolute.value_or(0), t.relative.value_or(0) * std::abs(expected), printed});
}

}  // namespace

bool Tolerance::accepts(double expected, double actual, double printed_unit) const {
  if (!std::isfinite(expected) || !std::isfinite(actual)) return false;
  if (std::abs(actual - expected) <= allowance_without_ulp(*this, expected, printed_unit)) {
    return true;
  }
  return ulp && ordinal(std::max(expected, actual)) - ordinal(std::min(expected, actual)) <= *ulp;
}

double Tolerance::allowance(double expected, double printed_unit) const {
  return std::max(allowance_without_ulp(*this, expected, printed_unit),
                  static_cast<double>(ulp.value_or(0)) * spacing(expected));
}

std::string Tolerance::describe() const {
  if (!is_given()) return fmt::format("{} relative", default_relative);
  Strings parts;
  if (absolute) parts.push_back(fmt::format("{} absolute", *absolute));
  if (relative) parts.push_back(fmt::format("{} relative", *relative));
  if (ulp) parts.push_back(fmt::format("{} ULP", *ulp));
  if (peak) parts.push_back(fmt::format("{} of the peak", *peak));
  if (l2) parts.push_back(fmt::format("{} relative in the L2 norm", *l2));
  if (printed) parts.emplace_back("the printed digits");
  return join(parts, " or ");
}

const Tolerance& Tolerances::of(const std::string& column) const {
  const Tolerance* found = &overall;
  for (const auto& [name, tolerance] : columns) {
    if (name == column) return tolerance;
    if (fits_pattern(name, column)) found = &tolerance;
  }
  for (const auto& [name, tolerance] : columns) {
    if (label_key(name) == label_key(column)) return tolerance;
  }
  return *found;
}

std::string Tolerances::describe() const {
  Strings own;
  for (const auto& [name, tolerance] : columns) own.push_back(name + ": " + tolerance.describe());
  return overall.describe() + (own.empty() ? "" : " (" + join(own, "; ") + ")");
}

}  // namespace reprove
