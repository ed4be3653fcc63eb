// Stoker, Water Waves (1957), section 10.8. On a dry bed it is Ritter's solution.
#include <algorithm>

#include "reprove/solvers/formulas/exact/exact.hpp"

namespace reprove::formulas {

Water dam_break(double x, double t, double left, double right, double g) {
  if (!(left >= 0 && right >= 0 && g > 0 && t >= 0) || std::isnan(x)) return {};
  if (t == 0 || left == right) return {x < 0 ? left : right, 0};
  const double downstream = left > right ? 1 : -1;
  const auto [shallow, deep] = std::minmax(left, right);
  const double s = downstream * x / t;
  const double c = std::sqrt(g * deep);
  const auto behind_fan = [&](double h) { return 2 * (c - std::sqrt(g * h)); };
  const auto miss = [&, ahead = shallow](double h) {
    return behind_fan(h) - (h - ahead) * std::sqrt(g * (h + ahead) / (2 * h * ahead));
  };
  const double middle = shallow > 0 ? root_between(miss, shallow, deep) : 0;
  const double front = shallow > 0 ? middle * behind_fan(middle) / (middle - shallow) : 2 * c;
  if (s >= front) return {shallow, 0};
  const double h = std::clamp(std::pow(2 * c - s, 2) / (9 * g), middle, deep);
  return {h, downstream * behind_fan(h)};
}

}  // namespace reprove::formulas
