#pragma once

#include <vector>

#include "reprove/solvers/wave1d/discretisation.hpp"

namespace reprove::wave1d {

// A State is a scheme's fields end to end, each with ghost cells on both sides. Both boundary
// conditions are linear, so a stepper that combines states and rates keeps the ghost cells right.

/// (2.16) reaches two cells each way.
inline constexpr Index ghost_cells = 2;

/// A grid function: z[j] exists for -2 <= j < cells + 2.
using Field = const double*;
using MutableField = double*;

inline Index field_length(const Discretisation& d) { return d.cells + 2 * ghost_cells; }

inline State zero_state(const Discretisation& d) { return State(d.fields() * field_length(d)); }

inline Field field(const Discretisation& d, const State& y, int k) {
  return y.data() + k * field_length(d) + ghost_cells;
}
inline MutableField field(const Discretisation& d, State& y, int k) {
  return y.data() + k * field_length(d) + ghost_cells;
}

inline void fill_ghost_cells(const Discretisation& d, State& y) {
  for (int k = 0; k < std::ssize(y) / field_length(d); ++k) {
    MutableField z = field(d, y, k);
    for (Index g = 1; g <= ghost_cells; ++g) {
      z[-g] = z[d.cell_at(-g)];
      z[d.cells - 1 + g] = z[d.cell_at(d.cells - 1 + g)];
    }
  }
}

// The notation of section 2.1, at the face j + 1/2.
inline double mean(Field z, Index j) { return (z[j] + z[j + 1]) / 2; }
inline double jump(Field z, Index j) { return z[j + 1] - z[j]; }

/// D^0 z at cell j.
inline double central_difference(Field z, Index j, double dx) {
  return (z[j + 1] - z[j - 1]) / (2 * dx);
}

}  // namespace reprove::wave1d
