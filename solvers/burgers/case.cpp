#include "reprove/solvers/burgers/case.hpp"

#include "reprove/solvers/errors.hpp"

namespace reprove::burgers {

Case completed(Case run) {
  const Model& model = run.model;
  require_range("u-left", model.u_left, -1e6, 1e6);
  require_range("u-right", model.u_right, -1e6, 1e6);
  require_range("alpha", model.alpha, 1e-6, 1e6);
  require_range("beta", model.beta, 1e-6, 1e6);
  require_range("viscosity", model.viscosity, 0, 1e6);
  require_range("the left end of the domain", run.domain.left, -1e9, 1e9);
  require_range("the length of the domain", run.domain.right - run.domain.left, 1e-3, 1e9);
  require_range("cells", static_cast<double>(run.cells), 4, max_cells);
  require_range("time", run.time, 0, 1e6);
  require_range("cfl", run.cfl, 1e-3, 10);
  require_range("frames", run.frames, 1, 10'000);
  require_range("frames times cells", static_cast<double>(run.frames * run.cells), 0, 5e7);

  if (run.scheme == Scheme::moc && model.viscosity > 0)
    throw std::invalid_argument(
        "viscosity has no characteristics, so moc cannot have it; use lw, lw2, lwi or fv");
  if (run.is_periodic && (run.scheme == Scheme::moc || model.viscosity > 0))
    throw std::invalid_argument("periodic ends need lw, lw2, lwi or fv, and no viscosity");
  if (model.h() < 0 && (run.is_perturbation || !run.u0)) {
    throw std::invalid_argument(
        "u-left is below u-right, so there is no travelling wave to start from; give u0 itself");
  }
  run.u0 = run.u0.value_or(run.is_perturbation ? "0" : "uw_");
  run.s0 = run.s0.value_or(run.is_perturbation || model.h() < 0 ? "0" : "sw_");
  return run;
}

}  // namespace reprove::burgers
