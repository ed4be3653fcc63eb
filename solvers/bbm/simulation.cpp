#include "reprove/solvers/bbm/simulation.hpp"

#include "reprove/solvers/bbm/iteration.hpp"
#include "reprove/solvers/bbm/preserving.hpp"
#include "reprove/solvers/bbm/soliton.hpp"
#include "reprove/solvers/bbm/transfer.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

namespace reprove::bbm {
namespace {

Basis basis_of(const Case& run) {
  return uses_splines(run.scheme) ? Basis::spline : Basis::lagrange;
}
Monitor monitor_of(const Case& run) { return {run.monitor.value_or(0), run.smoothing.value_or(0)}; }

Vector initial_values(const Case& run, Vector points) {
  for (double& x : points) x = sum_of_waves(run.waves, run.domain.right - run.domain.left, x);
  return points;
}

Mesh initial_mesh(const Case& run) {
  Mesh mesh = uniform_mesh(run.domain, run.cells);
  for (int sweep = 0; moves_mesh(run.scheme) && sweep < run.initial_sweeps; ++sweep) {
    require_untangled(mesh);
    mesh = equidistributed(mesh, initial_values(run, mesh.x), monitor_of(run));
  }
  return mesh;
}

Increment increment_of(Scheme scheme) {
  switch (scheme) {
    case Scheme::dg1:
    case Scheme::dg1mm: return dg1;
    case Scheme::dg1mm_frozen: return dg1_frozen;
    case Scheme::dg2:
    case Scheme::dg2mm: return dg2;
    case Scheme::tr:
    case Scheme::trmm: return trapezoidal;
    default: return implicit_midpoint;
  }
}

}  // namespace

Simulation::Simulation(const Case& run, Kernel kernel)
    : run_(completed(run)),
      space_(std::make_unique<Space>(basis_of(run_), initial_mesh(run_))),
      operators_((kernel == Kernel::tuned ? tuned_operators : plain_operators)(*space_)),
      u_(operators_->arranged(space_->interpolant(initial_values(run_, space_->nodes())))),
      v_(u_),
      next_(u_),
      z_(u_),
      y_(u_) {
  if (run_.scheme == Scheme::rk4 || run_.scheme == Scheme::em)
    explicit_stepper_ = explicit_stepper(run_.scheme);
}

double Simulation::move_mesh() {
  const bool keeps_H1 = run_.scheme == Scheme::dg1mm || run_.scheme == Scheme::dg1mm_frozen;
  const bool preserves = run_.transfer == Transfer::preserving;
  const bool keeps_H2 = run_.scheme == Scheme::dg2mm && !preserves;
  const double old_H1 = keeps_H1 ? operators_->H1(u_) : 0;
  const double old_H2 = keeps_H2 || preserves ? operators_->H2(u_) : 0;

  PiecewiseCubic old = function();
  Space moved(basis_of(run_), equidistributed(old.mesh, old.at(old.mesh.x), monitor_of(run_)));
  if (run_.transfer == Transfer::pchip) old = pchip(*space_, operators_->coefficients(u_));
  *space_ = std::move(moved);
  operators_->update();

  if (run_.transfer >= Transfer::projection) {
    u_ = operators_->arranged(tested(old, *space_));
    operators_->factor_A();
    operators_->solve_A(u_);
    if (preserves) u_ = nearest_with_H2(old_H2, u_, *operators_);
  } else {
    u_ = operators_->arranged(interpolated(old, *space_));
  }

  if (keeps_H1)
    return (run_.signs == Signs::printed_correction ? -1 : 1) * (operators_->H1(u_) - old_H1);
  return keeps_H2 ? operators_->H2(u_) - old_H2 : 0;
}

void Simulation::step() {
  const FlushSubnormals flush;
  const double excess = moves_mesh(run_.scheme) ? move_mesh() : 0;

  // To transpose a skew matrix is to reverse time.
  const double dt = run_.signs == Signs::printed_operator ? -run_.dt : run_.dt;
  Step step{*operators_, dt, u_, excess, z_, y_};
  v_ = u_;
  if (explicit_stepper_) {
    explicit_stepper_(step, v_);
  } else {
    const auto map = [&, increment = increment_of(run_.scheme)](const Vector& v, Vector& next) {
      increment(step, v, next);
      step.is_first_round = false;
      for (std::size_t i = 0; i < v.size(); ++i) next[i] += u_[i];
    };
    rounds_ += iterate(map, v_, next_, run_.tolerance, "try a smaller dt");
  }
  u_.swap(v_);
}

}  // namespace reprove::bbm
