#include "reprove/suites/burgers/experiments.hpp"

#include "reprove/harness/base/error.hpp"

namespace reprove::burgers {
namespace {

// The smooth branch falls from z = 0 to its fold at U^2 = 2A - 1.
double height_of_shock_at(double A, double z) {
  double low = 0;
  double high = std::sqrt(2 * A - 1);
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (implicit_curve(A, middle) > z ? low : high) = middle;
  }
  return 1 - low;
}

}  // namespace

std::string label(Scheme scheme) { return upper_case(name(scheme)); }

Case scaled(Scheme scheme, double A, Data data, double reach, int xprec, double time) {
  return {.scheme = scheme,
          .model = {.alpha = A},
          .u0 = data.u0,
          .s0 = data.s0,
          .domain = {-reach, reach},
          .cells = std::llround(2 * reach * xprec),
          .time = time};
}

Case smooth_wave(Scheme scheme, int xprec) { return scaled(scheme, 2, wave_data, 30, xprec, 5); }

Case weak_wave(Scheme scheme, double A, int xprec) {
  return scaled(scheme, A, wave_data, 4, xprec, 10);
}

Case viscous_wave(Scheme scheme, double A, int xprec) {
  Case run = scaled(scheme, A, wave_data, 5, xprec, 5);
  run.model.viscosity = 0.05;
  return run;
}

Case settled_shocks(double A, int xprec) { return scaled(Scheme::fv, A, wave_data, 3, xprec, 15); }

Case perturbed(double A, const char* e) {
  Case run = scaled(Scheme::lw, A, {"", e, "0"}, 40, 100, 10);
  run.is_perturbation = true;
  run.frames = 200;
  return run;
}

Recipe<double> error(const Case& run) { return value_of(solve_job(run), "error"); }

Recipe<double> of_profile(const Case& run, const Profile& measure) {
  return {{solve_job(run)}, [measure](const Outputs& outputs) {
            return measure(outputs[0]->array("x"), outputs[0]->array("u"));
          }};
}

double crossing(const Values& x, const Values& u, double level, bool last) {
  for (std::size_t k = 1; k < x.size(); ++k) {
    const std::size_t i = last ? x.size() - k : k;
    if ((u[i - 1] > level) != (u[i] > level))
      return std::lerp(x[i - 1], x[i], (level - u[i - 1]) / (u[i] - u[i - 1]));
  }
  throw Error("u never passes {}", level);
}

Recipe<double> shock_height(const Case& run) {
  return of_profile(run, [A = run.model.A(), c = run.model.c()](const Values& x, const Values& u) {
    return height_of_shock_at(A, (crossing(x, u, c + A) - crossing(x, u, c - A, true)) / 2);
  });
}

Recipe<double> orbit_shock_height(double A, double eps) {
  return computed([=] {
    const ViscousOrbit orbit = viscous_orbit(A, eps);
    return height_of_shock_at(A, crossing(orbit.z, orbit.U, A));
  });
}

}  // namespace reprove::burgers
