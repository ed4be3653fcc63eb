#pragma once

#include <algorithm>
#include <cmath>

#include "reprove/solvers/burgers/transport.hpp"

namespace reprove::burgers {

inline constexpr double least_w_in_speed = 1e-12;

/// Of the faster characteristic, with w = alpha + s.
inline double speed_of(double u, double w) {
  return std::abs(u) + std::sqrt(std::max(w, least_w_in_speed));
}

/// Beyond these a solution is of no use.
struct Bounds {
  double lowest_w = 0;
  double runaway_speed = HUGE_VAL;

  [[nodiscard]] bool hold(double u, double w) const {
    return w > lowest_w && speed_of(u, w) < runaway_speed;
  }
};

/// Infinite if a node is out of bounds.
inline double fastest_speed(const Fields& q, double alpha, Bounds bounds) {
  double fastest = 0;
  for (Index i = 0; i < q.size(); ++i) {
    if (!bounds.hold(q.u[i], alpha + q.s[i])) return HUGE_VAL;
    fastest = std::max(fastest, speed_of(q.u[i], alpha + q.s[i]));
  }
  return fastest;
}

}  // namespace reprove::burgers
