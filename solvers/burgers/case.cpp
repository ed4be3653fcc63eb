#include "reprove/solvers/burgers/case.hpp"

#include "reprove/solvers/burgers/parameters.hpp"

namespace reprove::burgers {

Case completed(Case run) {
  const Model& model = run.model;
  require_in_range(parameters(run));
  require_range("cells", "frames times cells", static_cast<double>(run.frames * run.cells), 0, 5e7);

  if (run.scheme == Scheme::moc && model.viscosity > 0)
    throw BadParameter(
        "viscosity",
        "viscosity has no characteristics, so moc cannot have it; use lw or any other scheme");
  if (run.is_periodic && (run.scheme == Scheme::moc || model.viscosity > 0))
    throw BadParameter("periodic", "periodic ends need a scheme other than moc, and no viscosity");
  if (model.h() < 0 && (run.is_perturbation || !run.u0)) {
    throw BadParameter(
        "u-left",
        "u-left is below u-right, so there is no travelling wave to start from; give u0 itself");
  }
  run.u0 = run.u0.value_or(run.is_perturbation ? "0" : "uw_");
  run.s0 = run.s0.value_or(run.is_perturbation || model.h() < 0 ? "0" : "sw_");
  return run;
}

}  // namespace reprove::burgers
