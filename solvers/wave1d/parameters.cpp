#include "reprove/solvers/wave1d/parameters.hpp"

namespace reprove::wave1d {

Parameters parameters(Case& run) {
  using namespace parameter;
  const bool is_viscous = is_dissipative(run.scheme);
  return {
      choice("scheme", run.scheme, scheme_names, "(2.4), (2.6), (2.11), (2.12) or (2.16)"),
      choice("problem", run.problem, problem_names, "The Gaussian pulse or the travelling wave"),
      choice("stepper", run.stepper, stepper_names,
             "ssprk3 by default; verlet for the Hamiltonian scheme"),
      number("alpha", run.alpha, {1e-6, 1e6}),
      number("beta", run.beta, {1e-6, 1e6},
             "4.5 for the pulse and 1.5 for the travelling wave by default"),
      interval("domain", run.domain, {1e-6, 1e10},
               "-15 15 for the pulse; wide enough for the travelling wave"),
      number("cells", run.cells, {3, max_cells}),
      number("cfl", run.cfl, {1e-6, 100}, "theta in dt = theta dx / max c").only_if(!run.steps),
      number("time", run.time, {0, 1e6}, "The final time"),
      number("steps", run.steps, {0, 1e13}, "A number of equal steps, in place of --cfl"),
      number("kappa", run.kappa, {0, 1e6}, "Scales the viscosity").only_if(is_viscous),
      number("viscosity-speed", run.viscosity_speed, {0, 1e6},
             "A constant s, in place of the local wave speed")
          .only_if(is_viscous),
      flag("sequential-u", run.sequential_u, "Advance u with each stage's new u_t"),
  };
}

std::string describe(const Case& run) {
  Case all = completed(run);
  return describe("wave1d", parameters(all));
}

}  // namespace reprove::wave1d
