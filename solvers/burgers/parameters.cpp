#include "reprove/solvers/burgers/parameters.hpp"

namespace reprove::burgers {

Parameters parameters(Case& run) {
  using namespace parameter;
  return {
      choice("scheme", run.scheme, scheme_names,
             "lw and moc are the thesis's; the others are ours"),
      number("u-left", run.model.u_left, {-1e6, 1e6}, "The far field on the left"),
      number("u-right", run.model.u_right, {-1e6, 1e6}),
      number("alpha", run.model.alpha, {1e-6, 1e6}),
      number("beta", run.model.beta, {1e-6, 1e6}),
      number("viscosity", run.model.viscosity, {0, 1e6}),
      expression("u0", run.u0, "The initial u; the travelling wave's by default"),
      expression("s0", run.s0, "The initial stress; the travelling wave's by default"),
      flag("perturbation", run.is_perturbation, "Add --u0 and --s0 to the travelling wave"),
      interval("domain", run.domain, {1e-3, 1e9}),
      flag("periodic", run.is_periodic, "Join the ends, in place of the far fields"),
      number("cells", run.cells, {4, max_cells}),
      number("cfl", run.cfl, {1e-3, 10}),
      number("time", run.time, {0, 1e6}, "The final time"),
      number("frames", run.frames, {1, 10'000}, "100 for a movie, characteristics or expressions"),
      flag("allow-elliptic", run.requires_hyperbolicity,
           "Let Lax-Wendroff schemes go on after hyperbolicity is lost", false),
  };
}

std::string describe(const Case& run) {
  Case all = completed(run);
  return describe("burgers", parameters(all));
}

}  // namespace reprove::burgers
