// Noh, Journal of Computational Physics 72 (1987), 78-120.
#include "reprove/solvers/formulas/exact/exact.hpp"

namespace reprove::formulas {

Gas noh(double r, double t, double rho0, double speed, double gamma, double dimensions) {
  const bool is_whole = dimensions == 1 || dimensions == 2 || dimensions == 3;
  if (!(is_whole && rho0 > 0 && speed > 0 && gamma > 1 && t >= 0) || std::isnan(r)) return {};
  const double D = (gamma - 1) / 2 * speed;
  if (std::abs(r) >= D * t) {
    const double squeezed = t == 0 ? 1 : 1 + speed * t / std::abs(r);
    return {rho0 * std::pow(squeezed, dimensions - 1), -std::copysign(speed, r), 0};
  }
  const double rho = rho0 * std::pow((gamma + 1) / (gamma - 1), dimensions);
  return {rho, 0, rho * D * speed};
}

}  // namespace reprove::formulas
