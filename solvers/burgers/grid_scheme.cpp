#include "reprove/solvers/burgers/grid_scheme.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/solvers/burgers/lax_wendroff.hpp"
#include "reprove/solvers/burgers/tuned/kernels.hpp"
#include "reprove/solvers/errors.hpp"

namespace reprove::burgers {
namespace {

auto transport_of(Scheme scheme, Kernel kernel) {
  const bool is_tuned = kernel == Kernel::tuned;
  switch (scheme) {
    case Scheme::fv: return is_tuned ? tuned::finite_volumes : finite_volumes;
    case Scheme::lwi: return interface_lax_wendroff;
    case Scheme::lwf: return is_tuned ? tuned::flux_lax_wendroff : &lax_wendroff<true>;
    default: return is_tuned ? tuned::lax_wendroff : &lax_wendroff<false>;
  }
}

/// With T the transport, a step takes s to after T(before s) + carried before s.
struct Relaxation {
  double before = 1;
  double after = 1;
  double carried = 0;
};

Relaxation relaxation(Scheme scheme, double beta_dt) {
  if (scheme == Scheme::lw2) return {std::exp(-beta_dt / 2), std::exp(-beta_dt / 2)};
  if (splits_relaxation(scheme) || beta_dt == 0) return {.after = std::exp(-beta_dt)};
  // Exact for a steady source: the old stress decays by exp(-beta dt), and what transport adds by
  // the mean of that over the step. Transport sees the old stress at its mean too.
  const double mean = -std::expm1(-beta_dt) / beta_dt;
  return {mean, mean, std::exp(-beta_dt) / mean - mean};
}

}  // namespace

GridScheme::GridScheme(const Case& run, const Frame& initial, Kernel kernel)
    : run_(run),
      kernel_(kernel),
      dx_((run.domain.right - run.domain.left) / static_cast<double>(run.cells)) {
  // Around a period, the last node is the first one's ghost.
  const Index nodes = run.cells + (run.is_periodic ? 0 : 1);
  q_ = {State(nodes + 2), State(nodes + 2)};
  std::copy_n(initial.u.begin(), nodes, q_.u.begin() + 1);
  std::copy_n(initial.s.begin(), nodes, q_.s.begin() + 1);
  next_ = q_;
  set_ghosts();
  inspect();
  bounds_.runaway_speed = 100 * fastest_speed_;

  // At a shock Lax-Wendroff can undershoot a little and recover.
  const auto [low, high] = std::ranges::minmax(q_.u);
  if (run.scheme != Scheme::fv)
    bounds_.lowest_w = run.requires_hyperbolicity
                           ? -std::max(run.model.alpha, std::pow(high - low, 2) / 4) / 4
                           : -HUGE_VAL;
}

void GridScheme::step(double dt) {
  const auto [before, after, carried] = relaxation(run_.scheme, run_.model.beta * dt);
  if (before != 1) {
    for (double& s : q_.s) s *= before;
  }
  transport_of(run_.scheme, kernel_)(q_, run_.model.alpha, dt / dx_, next_);
  const double lowest =
      (after - 1) * run_.model.alpha;  // keeps alpha + s positive where s >> alpha
  for (Index i = 0; i < q_.size(); ++i)
    next_.s[i] = after * next_.s[i] + std::max(carried * q_.s[i], lowest);
  std::swap(q_, next_);
  set_ghosts();
  if (run_.model.viscosity > 0) diffuse(q_.u, run_.model.viscosity * dt / (2 * dx_ * dx_), next_.u);
  inspect();
}

void GridScheme::set_ghosts() {
  const Index last = q_.size() - 2;
  q_.u.front() = run_.is_periodic ? q_.u[last] : run_.model.u_left;
  q_.s.front() = run_.is_periodic ? q_.s[last] : 0;
  q_.u.back() = run_.is_periodic ? q_.u[1] : run_.model.u_right;
  q_.s.back() = run_.is_periodic ? q_.s[1] : 0;
}

void GridScheme::inspect() {
  const auto measure = kernel_ == Kernel::tuned ? tuned::fastest_speed : burgers::fastest_speed;
  const double fastest = measure(q_, run_.model.alpha, bounds_);
  if (std::isinf(fastest)) fail();
  fastest_speed_ = fastest;
}

void GridScheme::fail() const {
  const char* advice = "a shock may be forming, which fv and lwi cope with";
  if (run_.scheme == Scheme::lwi) advice = "fv keeps alpha + s positive";
  if (run_.scheme == Scheme::fv) advice = "try a smaller cfl, or lwi with some viscosity";
  Index i = 0;
  const auto w = [&] { return run_.model.alpha + q_.s[i]; };
  while (bounds_.hold(q_.u[i], w())) ++i;
  if (!run_.is_periodic && std::min(i, q_.size() - 1 - i) <= 5)
    advice = "the wave has met the far field held at this end; widen the domain, or use fv";
  if (run_.cfl > 1) advice = "every scheme needs a cfl of 1 or less";
  const double x = run_.domain.left + static_cast<double>(i - 1) * dx_;
  if (w() <= bounds_.lowest_w)
    throw StepFailure(
        fmt::format("hyperbolicity was lost (alpha + s = {:.3g}) near x = {:.6g}", w(), x), advice);
  throw StepFailure(fmt::format("the solution blew up near x = {:.6g}", x), advice);
}

Frame GridScheme::on_nodes(const State& x) const {
  const auto nodes = [&](const State& field) {
    return State(field.begin() + 1, field.begin() + 1 + std::ssize(x));
  };
  return {0, nodes(q_.u), nodes(q_.s)};
}

}  // namespace reprove::burgers
