#include "reprove/solvers/wave2d/parameters.hpp"

namespace reprove::wave2d {

Parameters parameters(Case& run) {
  using namespace parameter;
  return {
      choice("scheme", run.scheme, scheme_names),
      choice("problem", run.problem, problem_names),
      choice("stepper", run.stepper, stepper_names,
             "rk5 by default; leapfrog and ssprk3 for the finite differences"),
      number("degree", run.degree, {0, 5}, "Of the DG schemes; 2 by default"),
      number("alpha", run.alpha, {1e-6, 1e6}, "1.5 by default; 0.5 for the finite differences"),
      number("beta", run.beta, {1e-6, 1e6}, "0.5 by default; 1.5 for the finite differences"),
      interval("domain", run.domain, {1e-6, 1e10},
               "Each side; -2 2, -15 15 or 0 1 by default, by problem"),
      number("cells", run.cells, {2, 1e7}, "Along each side"),
      number("cfl", run.cfl, {1e-6, 100},
             "0.1 by default, halved for each degree above 3; 0.4 for the finite differences"),
      choice("step-rule", run.step_rule, step_rule_names,
             "Divide cfl h by max(alpha, beta), or by a wave speed")
          .only_if(!is_fd(run.scheme)),
      number("time", run.time, {0, 1e6}, "The final time"),
      number("snapshots", run.snapshots, {1, 1e5},
             "Equal intervals of time, each a whole number of steps"),
      number("kappa", run.kappa, {0, 1e6}, "Scales the viscosity of fd-dissipative")
          .only_if(run.scheme == Scheme::fd_dissipative),
      number("shock-capturing", run.shock_capturing, {0, 1e6}, "C for dg-dissipative")
          .only_if(run.scheme == Scheme::dg_dissipative),
      choice("residual", run.residual, residual_names,
             "The sign of the flux in the shock capturing")
          .only_if(is_dg(run.scheme)),
  };
}

std::string describe(const Case& run) {
  Case all = completed(run);
  return describe("wave2d", parameters(all));
}

}  // namespace reprove::wave2d
