// Exact solutions with shocks. Each gives NaN for parameters that make no sense.
#pragma once

#include <cmath>
#include <functional>

#include "reprove/solvers/formulas/graph.hpp"

namespace reprove::formulas {

struct Gas {
  double rho = NAN;
  double u = NAN;
  double p = NAN;
};

struct Water {
  double h = NAN;
  double u = NAN;
};

/// The Euler equations of an ideal gas, from a jump at x = 0. A side may be a vacuum.
Gas riemann(double x, double t, const Gas& left, const Gas& right, double gamma);

/// A point blast in a cold gas at rest. In a plane, the energy is that of one side.
Gas sedov(double r, double t, double energy, double rho0, double gamma, double dimensions);

/// The alpha in which the shock lies at (energy t^2 / (alpha rho0))^(1 / (dimensions + 2)).
double sedov_alpha(double gamma, double dimensions);

/// A cold gas that streams toward r = 0 at this speed.
Gas noh(double r, double t, double rho0, double speed, double gamma, double dimensions);

/// Shallow water at rest, from a jump at x = 0. A side may be dry.
Water dam_break(double x, double t, double left, double right, double g);

/// Those above, a function for each of their quantities.
std::vector<Function> exact_solutions();

/// To the last bits. The function must change its sign between the two.
double root_between(const std::function<double(double)>& function, double low, double high);

}  // namespace reprove::formulas
