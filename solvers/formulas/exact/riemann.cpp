// Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, 3rd edition, chapter 4.
#include <algorithm>

#include "reprove/solvers/formulas/exact/exact.hpp"

namespace reprove::formulas {
namespace {

/// The wave that runs into a gas on the left. That on the right is its mirror image.
struct LeftWave {
  Gas ahead;
  double gamma = 0;
  double a = ahead.rho > 0 ? std::sqrt(gamma* ahead.p / ahead.rho) : 0;
  double mu = (gamma - 1) / (gamma + 1);
  double z = (gamma - 1) / (2 * gamma);

  [[nodiscard]] double mass_flux(double p) const {
    return std::sqrt(ahead.rho * (gamma + 1) / 2 * (p + mu * ahead.p));
  }

  /// Behind the wave, by (4.6).
  [[nodiscard]] double velocity(double p) const {
    if (p > ahead.p) return ahead.u - (p - ahead.p) / mass_flux(p);
    return ahead.u + 2 * a / (gamma - 1) * (p > 0 ? 1 - std::pow(p / ahead.p, z) : 1);
  }

  /// At x / t = s, with this pressure behind the wave: (4.50) to (4.56).
  [[nodiscard]] Gas at(double s, double p) const {
    const double u = velocity(p);
    if (p > ahead.p) {
      if (s < ahead.u - mass_flux(p) / ahead.rho) return ahead;
      return {ahead.rho * (p + mu * ahead.p) / (mu * p + ahead.p), u, p};
    }
    if (s <= ahead.u - a || a == 0) return ahead;
    const double in_fan = 2 / (gamma + 1) + mu * (ahead.u - s) / a;
    const double ratio = std::max(in_fan, std::pow(p / ahead.p, z));  // of the speeds of sound
    return {ahead.rho * std::pow(ratio, 2 / (gamma - 1)), std::min(u, s + ratio * a),
            ahead.p * std::pow(ratio, 1 / z)};
  }
};

Gas mirrored(const Gas& gas) { return {gas.rho, 0 - gas.u, gas.p}; }

bool makes_sense(const Gas& gas) {
  return std::isfinite(gas.rho + gas.u + gas.p) && gas.p >= 0 &&
         (gas.rho > 0 || (gas.rho == 0 && gas.p == 0));
}

}  // namespace

Gas riemann(double x, double t, const Gas& left, const Gas& right, double gamma) {
  if (!(makes_sense(left) && makes_sense(right) && gamma > 1 && t >= 0) || std::isnan(x)) return {};
  if (t == 0) return x < 0 ? left : right;
  const double s = x / t;
  const LeftWave l{left, gamma};
  const LeftWave r{mirrored(right), gamma};
  const auto gap = [&](double p) { return l.velocity(p) + r.velocity(p); };
  if (left.rho == 0 || right.rho == 0 || gap(0) <= 0) {  // (4.82)
    if (left.rho > 0 && s < l.velocity(0)) return l.at(s, 0);
    if (right.rho > 0 && -s < r.velocity(0)) return mirrored(r.at(-s, 0));
    return {0, 0, 0};
  }
  double high = std::max({left.p, right.p, left.rho * gap(0) * gap(0)});
  while (gap(high) > 0) high *= 4;
  const double p = root_between(gap, 0, high);
  return s < l.velocity(p) ? l.at(s, p) : mirrored(r.at(-s, p));
}

}  // namespace reprove::formulas
