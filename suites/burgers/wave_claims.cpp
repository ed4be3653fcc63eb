// The travelling waves of chapters 2 and 3, and what section 7.2.1 sees of them.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/solvers/burgers/phase_plane.hpp"
#include "reprove/suites/burgers/experiments.hpp"
#include "reprove/suites/burgers/family.hpp"

namespace reprove::burgers {
namespace {

using enum Scheme;
using enum ClaimVerdict;

Claim speed(double u_right) {
  Measured speeds(round_off_spread);
  for (const Scheme scheme : {lw, fv, moc}) {
    Case run = scaled(scheme, 2, wave_data, 60, 20, 5);
    run.model = {2, u_right};
    speeds.add(label(scheme), of_profile(run, [run](const Values& x, const Values& u) {
                 return crossing(x, u, run.model.c()) / run.time;
               }));
  }
  speeds.require_all_between(0.99, 1.01);
  if (u_right == 0)
    return {"wave-moves-at-the-mean", "Sections 1.1 and 2.1",
            "A wave moves at the mean of its far fields.",
            "From uL = 2 to uR = 0, the speed is within 0.01 of 1.", speeds};
  return {"wave-from-2-to-1-has-speed-1",
          ours("Section 7.2.1"),
          "Taken to the letter, with uL = 2 and uR = 1 the wave moves at speed 1.",
          "The speed is within 0.01 of 1.",
          speeds,
          refuted,
          "It moves at the mean, as the thesis derives elsewhere. This looks like a misprint for "
          "uR = 0, and is among the errata."};
}

Claim vanishing_viscosity() {
  Measured excess(round_off_spread);
  for (const double A : {0.6, 0.8})
    excess.add(fmt::format("excess, A = {}", A), orbit_shock_height(A, 1e-4) - shock(A).u_jump);
  return {"viscous-shocks-tend-to-the-formula", "(3.18)",
          "As the viscosity vanishes, each shock has the height 2(1 − A).",
          "At ε = 10^-4 the orbit's height is within 0.01 of it.",
          excess.require_all_between(-0.01, 0.01)};
}

Claim limiting_orbits() {
  const auto gap = [](double A, double U, double S) {
    return computed([=] {
      const ViscousOrbit orbit = viscous_orbit(A, 1e-4);
      return (U == 0 ? orbit.S.back() : crossing(orbit.S, orbit.U, U)) - S;
    });
  };
  Measured gaps(round_off_spread);
  gaps.add("A = 0.3, U = 1/2", gap(0.3, 0.5, -0.15));
  gaps.add("A = 0.3, U = 0", gap(0.3, 0, -0.3));
  gaps.add("A = 0.8, U = 0", gap(0.8, 0, -0.5));
  return {"orbits-have-their-limits",
          "Section 3.3.3",
          "For A < 1/2 the orbit runs straight to (0, −A); otherwise it passes through (0, −1/2).",
          "At ε = 10^-4, S is within 10^-3 of that.",
          gaps.require_all_between(-1e-3, 1e-3),
          holds,
          "In the limit. With viscosity it meets U = 0 on the nullcline S₊, at a finite z."};
}

/// The largest value of a function along the orbits with two shocks.
Recipe<double> worst(double (*violation)(const PhasePlane&, Point)) {
  return computed([violation] {
    double largest = -HUGE_VAL;
    for (const double A : {0.6, 0.8}) {
      for (const double eps : {1e-1, 1e-2, 1e-3, 1e-4}) {
        const ViscousOrbit orbit = viscous_orbit(A, eps);
        for (std::size_t i = 0; i < orbit.U.size(); ++i)
          largest = std::max(largest, violation({A, eps}, {orbit.U[i], orbit.S[i]}));
      }
    }
    return largest;
  });
}

Claim trapping() {
  Measured violations(round_off_spread);
  violations.add("most below S₊", worst([](const PhasePlane& plane, Point q) {
                   return plane.upper_nullcline(q.u) - q.s;
                 }));
  violations.add("most above the raised parabola", worst([](const PhasePlane& plane, Point q) {
                   return q.u <= 2 * plane.A - 1 ? q.s - plane.raised_parabola(q.u) : -HUGE_VAL;
                 }));
  return {
      "orbit-is-trapped", "Section 3.4",
      "The orbit stays above S₊, and for U ≤ 2A − 1 within √ε of the parabola.",
      "It passes neither bound by more than 10^-9, for A = 0.6 and 0.8 and ε from 0.1 to 10^-4.",
      violations.require_all_between(-HUGE_VAL, 1e-9)};
}

Claim below_the_chord() {
  Measured violation(round_off_spread);
  violation.add("most above the chord", worst([](const PhasePlane& plane, Point q) {
                  const bool is_bounded = q.u > 2 * plane.eps / (2 * plane.A - 1);
                  return is_bounded ? q.s - PhasePlane::chord(q.u) : -HUGE_VAL;
                }));
  return {"orbit-stays-below-the-chord", "(3.22)",
          "For U > 2ε/(2A − 1) the orbit stays below the line S = (U − 1)/2.",
          "On the same orbits, it passes that line by no more than 10^-9.",
          violation.require_all_between(-HUGE_VAL, 1e-9)};
}

Claim double_shock() {
  Measured excess(round_off_spread);
  for (const double A : {0.6, 0.8, 0.9})
    excess.add(fmt::format("excess, A = {}", A),
               shock_height(settled_shocks(A, 800)) - shock(A).u_jump);
  return {"finite-volumes-give-the-heights", assuming({"FV"}, "Section 7.2.1"),
          "Finite volumes confirm the heights of the two shocks.",
          "With xprec = 800, at t = 15, they are within 0.015 of (3.18).",
          excess.require_all_between(-0.015, 0.015)};
}

Claim single_shock() {
  Measured measured(round_off_spread);
  for (const int xprec : {100, 200})
    measured.require(measured.add(fmt::format("order, xprec = {}", xprec),
                                  order(error(weak_wave(fv, 0.3, xprec / 2)),
                                        error(weak_wave(fv, 0.3, xprec)))) >= 0.9);
  const Quantity largest_u = measured.add(
      "largest u", of_profile(weak_wave(fv, 0.3, 200), [](const Values& /*x*/, const Values& u) {
        return std::ranges::max(u);
      }));
  return {"finite-volumes-keep-the-single-shock", assuming({"FV"}, "Figure 7.5"),
          "Finite volumes keep the single shock of A = 0.3.",
          "The error has order 0.9 or more, and u does not overshoot.",
          measured.require(largest_u <= 1 + 1e-12)};
}

Claim shocks_form() {
  Measured errors(round_off_spread);
  errors.add("A = 0.8, t = 30", error(scaled(fv, 0.8, tanh_data, 6, 400, 30)));
  errors.add("A = 0.3, t = 20", error(scaled(fv, 0.3, tanh_data, 6, 400, 20)));
  return {"smooth-data-tend-to-the-shocks",
          assuming({"FV", "experiments"}, "Figures 7.6, 7.7"),
          "Smooth data tend to the waves with shocks.",
          "From u = −tanh x, FV with xprec = 400 ends with an error below 0.01.",
          errors.require_all_between(0, 0.01),
          holds,
          "With our data it takes much longer than the captions' times."};
}

}  // namespace

std::vector<Claim> wave_claims(Tier tier) {
  std::vector<Claim> claims{speed(0),   speed(1),          vanishing_viscosity(), limiting_orbits(),
                            trapping(), below_the_chord(), single_shock()};
  for (Claim costly : {double_shock(), shocks_form()}) {
    if (tier == Tier::quick) costly.trial.reset();
    claims.push_back(std::move(costly));
  }
  return claims;
}

}  // namespace reprove::burgers
