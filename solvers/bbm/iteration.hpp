#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/solvers/bbm/space.hpp"
#include "reprove/solvers/errors.hpp"

namespace reprove::bbm {

/// Of one round, in the maximum norm.
struct Movement {
  double change;
  double size;
  bool is_finite;
};

Movement movement(const Vector& from, const Vector& to);

/// Repeats map(v, next), v <- next, until v changes by less than the tolerance or only by
/// round-off. Returns the rounds. K^-1 takes the stiffness out of every system here, so this does
/// as well as Newton's method, whose matrix would have to be factored in each round.
template <class Map>
int iterate(Map map, Vector& v, Vector& next, double tolerance, const char* advice) {
  constexpr int most_rounds = 200;
  double previous = HUGE_VAL;
  for (int round = 1; round <= most_rounds; ++round) {
    map(v, next);
    const auto [change, size, is_finite] = movement(v, next);
    v.swap(next);
    if (!is_finite) throw StepFailure("the iteration diverged", advice);
    if (change < tolerance * std::min(1.0, size) || (change <= 1e-11 * size && change >= previous))
      return round;
    previous = change;
  }
  throw StepFailure(fmt::format("the iteration did not converge in {} rounds", most_rounds),
                    advice);
}

}  // namespace reprove::bbm
