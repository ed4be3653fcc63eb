#include "reprove/solvers/errors.hpp"

#include <fmt/format.h>

namespace reprove {

Breakdown::Breakdown(std::string_view what, double time, std::int64_t step, std::string_view advice)
    : std::runtime_error(fmt::format("{} at t = {:.6g} (step {}); {}", what, time, step, advice)),
      time_(time),
      step_(step) {}

BlowUp::BlowUp(double time, std::int64_t step, std::string_view advice)
    : Breakdown("the solution blew up", time, step, advice) {}

void require_range(std::string_view parameter, double value, double low, double high) {
  require_range(parameter, parameter, value, low, high);
}

void require_range(std::string_view parameter, std::string_view what, double value, double low,
                   double high) {
  if (value >= low && value <= high) return;  // false for NaN
  throw BadParameter(
      parameter, fmt::format("{} must be between {} and {}, but is {}", what, low, high, value));
}

}  // namespace reprove
