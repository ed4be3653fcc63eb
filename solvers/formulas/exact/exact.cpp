#include "reprove/solvers/formulas/exact/exact.hpp"

#include <boost/math/tools/toms748_solve.hpp>

namespace reprove::formulas {
namespace {

template <double Gas::*quantity>
double of_riemann(const double* v) {
  return riemann(v[0], v[1], {v[2], v[3], v[4]}, {v[5], v[6], v[7]}, v[8]).*quantity;
}

template <auto solution, double Gas::*quantity>
double of_symmetric(const double* v) {
  return solution(v[0], v[1], v[2], v[3], v[4], v[5]).*quantity;
}

template <double Water::*quantity>
double of_dam_break(const double* v) {
  return dam_break(v[0], v[1], v[2], v[3], v[4]).*quantity;
}

}  // namespace

std::vector<Function> exact_solutions() {
  return {{"riemann_rho", 9, of_riemann<&Gas::rho>},
          {"riemann_u", 9, of_riemann<&Gas::u>},
          {"riemann_p", 9, of_riemann<&Gas::p>},
          {"sedov_rho", 6, of_symmetric<sedov, &Gas::rho>},
          {"sedov_u", 6, of_symmetric<sedov, &Gas::u>},
          {"sedov_p", 6, of_symmetric<sedov, &Gas::p>},
          {"noh_rho", 6, of_symmetric<noh, &Gas::rho>},
          {"noh_u", 6, of_symmetric<noh, &Gas::u>},
          {"noh_p", 6, of_symmetric<noh, &Gas::p>},
          {"dam_break_h", 5, of_dam_break<&Water::h>},
          {"dam_break_u", 5, of_dam_break<&Water::u>}};
}

double root_between(const std::function<double(double)>& function, double low, double high) {
  const double at_low = function(low);
  const double at_high = function(high);
  if (!std::isfinite(at_low) || !std::isfinite(at_high) || !(low <= high)) return NAN;
  if (low == high || (at_low > 0) == (at_high > 0))  // round-off has moved the root past an end
    return std::abs(at_low) < std::abs(at_high) ? low : high;
  std::uintmax_t most_steps = 200;
  const auto [a, b] =
      boost::math::tools::toms748_solve(function, low, high, at_low, at_high,
                                        boost::math::tools::eps_tolerance<double>(), most_steps);
  return (a + b) / 2;
}

}  // namespace reprove::formulas
