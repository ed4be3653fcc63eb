// One step of the equations without relaxation or viscosity, with n = dt / dx. The first and last
// entries are ghost nodes, whose results are not used.
#pragma once

#include "reprove/solvers/marching.hpp"

namespace reprove::burgers {

struct Fields {
  State u;
  State s;

  [[nodiscard]] Index size() const { return std::ssize(u); }
};

void interface_lax_wendroff(const Fields& q, double alpha, double n, Fields& next);
void finite_volumes(const Fields& q, double alpha, double n, Fields& next);

/// One Crank-Nicolson step of u_t = eps u_xx, with mu = eps dt / (2 dx^2) and fixed ghosts.
void diffuse(State& u, double mu, State& scratch);

}  // namespace reprove::burgers
