// u_t + u_x = 0 on the periodic unit interval, from u = sin(2 pi x), for one period.
#pragma once

#include <cmath>
#include <numbers>
#include <sstream>
#include <string>
#include <vector>

namespace advection {

enum class Scheme { upwind, lax_wendroff };

/// The L2 error after one period, at Courant number 1/2.
inline double error(Scheme scheme, int cells) {
  constexpr double courant = 0.5;
  const double viscosity = scheme == Scheme::upwind ? courant : courant * courant;
  const auto exact = [&](int j) { return std::sin(2 * std::numbers::pi * j / cells); };

  std::vector<double> u(cells);
  std::vector<double> next(cells);
  for (int j = 0; j < cells; ++j) u[j] = exact(j);
  for (int step = 0; step < 2 * cells; ++step) {
    for (int j = 0; j < cells; ++j) {
      const double left = u[(j + cells - 1) % cells];
      const double right = u[(j + 1) % cells];
      next[j] = u[j] - courant / 2 * (right - left) + viscosity / 2 * (right - 2 * u[j] + left);
    }
    u.swap(next);
  }

  double sum = 0;
  for (int j = 0; j < cells; ++j) sum += std::pow(u[j] - exact(j), 2);
  return std::sqrt(sum / cells);
}

/// A convergence study as CSV.
inline std::string study() {
  std::ostringstream table;
  table.precision(17);
  table << "cells,upwind,lax-wendroff\n";
  for (const int cells : {32, 64, 128, 256}) {
    table << cells << ',' << error(Scheme::upwind, cells) << ','
          << error(Scheme::lax_wendroff, cells) << '\n';
  }
  return table.str();
}

}  // namespace advection
