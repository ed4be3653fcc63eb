// The five semi-discrete schemes as the paper prints them, one to a file.
#pragma once

#include <array>

#include "reprove/solvers/wave1d/state.hpp"

namespace reprove::wave1d {

using Unknowns = std::array<Field, 3>;
using Rates = std::array<MutableField, 3>;

// The first-order systems share one signature. c holds c(u_j), ghost cells included.
void vw_conservative(const Discretisation& d, Field c, Unknowns y, Rates rates);
void vw_dissipative(const Discretisation& d, Field c, Unknowns y, Rates rates);
void riemann_conservative(const Discretisation& d, Field c, Unknowns y, Rates rates);
void riemann_dissipative(const Discretisation& d, Field c, Unknowns y, Rates rates);

void hamiltonian(const Discretisation& d, Field u, MutableField u_tt);

/// Adds the numerical viscosity of (2.6), (2.12) and (3.11) to z_t.
void add_viscosity(const Discretisation& d, Field c, Field z, MutableField z_t);

/// Any of the schemes as y' = f(y), in the form that Odeint calls.
class SemiDiscrete {
 public:
  explicit SemiDiscrete(const Discretisation& d) : d_(d), speeds_(field_length(d)) {}

  void operator()(const State& y, State& rate, double /*time*/ = 0);

 private:
  Discretisation d_;
  State speeds_;
};

}  // namespace reprove::wave1d
