// The schemes of chapter 5, and what section 7.2.1 says of them.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/suites/burgers/experiments.hpp"
#include "reprove/suites/burgers/family.hpp"

namespace reprove::burgers {
namespace {

using enum Scheme;
using enum ClaimVerdict;

Measured smooth_orders(const std::vector<Scheme>& schemes) {
  Measured orders(round_off_spread);
  for (const Scheme scheme : schemes)
    orders.add(label(scheme),
               order(error(smooth_wave(scheme, 40)), error(smooth_wave(scheme, 80))));
  return orders;
}

std::vector<Claim> accuracy() {
  return {
      {"smooth-wave-stays-put", "Section 7.2.1", "The smooth wave stays put in all three schemes.",
       "For A = 2 the error has order 0.9 or more, from xprec = 40 to 80.",
       smooth_orders({lw, fv, moc, lwi}).require_all_between(0.9, HUGE_VAL)},
      {"lax-wendroff-is-second-order", "Section 5.1, implied",
       "The Lax–Wendroff scheme is of second order.", "That order is 1.8 or more.",
       smooth_orders({lw}).require_all_between(1.8, HUGE_VAL), refuted,
       "Splitting off the relaxation costs an order. The thesis takes a second-order step, but "
       "states no order outright."},
      {"symmetric-splitting-is-second-order", ours(),
       "With symmetric splitting it is of second order.", "That order is 1.8 or more.",
       smooth_orders({lw2}).require_all_between(1.8, HUGE_VAL)}};
}

Claim lax_wendroff_at_shocks() {
  Measured broken(round_off_spread);
  for (const double A : {0.3, 0.8, 0.9}) {
    int runs = 0;
    Quantity blow_ups = 0;
    for (const Data data : {wave_data, tanh_data, step_data}) {
      for (const int xprec : {20, 100}) {
        for (const double cfl : {0.4, 0.8}) {
          Case run = scaled(lw, A, data, 6, xprec, 10);
          run.cfl = cfl;
          run.requires_hyperbolicity = false;
          blow_ups = blow_ups + value_of(survival_job(run), "broke_down");
          ++runs;
        }
      }
    }
    broken.add(fmt::format("blow-ups in {} runs, A = {}", runs, A), blow_ups);
  }
  return {"lax-wendroff-only-oscillates-at-shocks",
          "Figure 7.5",
          "Lax–Wendroff only oscillates a little at a shock.",
          "It reaches t = 10 from the wave, a tanh and a step, with xprec = 20 and 100 and Courant "
          "numbers of 0.4 and 0.8.",
          broken.require_all_between(0, 0),
          refuted,
          "This rests on our literal reading of section 5.1. A variant behaves as described (see "
          "the next claim), and VISCO may have used one."};
}

Claim interface_variant_at_shocks() {
  Measured measured(round_off_spread);
  for (const double A : {0.3, 0.8})
    measured.require(
        measured.add(fmt::format("overshoot, A = {}", A),
                     of_profile(weak_wave(lwi, A, 400), [](const Values& /*x*/, const Values& u) {
                       return std::ranges::max(u) - 1;
                     })) < 0.2);
  const Quantity height = measured.add("height, A = 0.8", shock_height(weak_wave(lwi, 0.8, 400)));
  return {"interface-variant-only-oscillates-at-shocks", "Figure 7.5, for our LWI",
          "LWI only oscillates a little at a shock, and confirms its height.",
          "With xprec = 400, at t = 10, u overshoots by under 0.2, and the height is within 0.015 "
          "of (3.18).",
          measured.require(within(0.015, height, shock(0.8).u_jump))};
}

Claim characteristics_cross() {
  Measured times(round_off_spread);
  for (const double A : {0.3, 0.8})
    times.add(fmt::format("t, A = {}", A),
              value_of(survival_job(scaled(moc, A, tanh_data, 6, 100, 10)), "reached"));
  return {"characteristics-cross-at-shocks", ours(),
          "The method of characteristics cannot follow a shock.",
          "From u = −tanh x it stops before t = 5.", times.require_all_between(0, 5)};
}

Claim variation() {
  const Job job = solve_job(scaled(fv, 0.8, tanh_data, 6, 100, 5));
  Measured measured(round_off_spread);
  const Quantity at_start = measured.add("t = 0", value_of(job, "variation", 0));
  const Quantity at_end = measured.add("t = 5", value_of(job, "variation"));
  return {"finite-volumes-diminish-variation",
          "Section 7.2.1",
          "The finite-volume scheme is TVD.",
          "∫ |u_x| + |σ_x| does not grow from u = −tanh x, σ = 0, with A = 0.8.",
          measured.require(at_end <= at_start),
          refuted,
          "With our FV, and taken literally. The exact σ grows a dip too, so no convergent scheme "
          "could pass; the thesis probably means that its scheme does not oscillate."};
}

Claim moving_shocks(Scheme scheme) {
  const auto moving = [scheme](int xprec) {
    Case run = scaled(scheme, 0.8, wave_data, 4, xprec, 8);
    run.model = {1.5, -0.5, 0.8};
    run.domain = {-2, 6};
    return run;
  };
  Measured measured(round_off_spread);
  Quantities errors;
  for (const int xprec : {200, 400, 800})
    errors.push_back(measured.add(fmt::format("error, xprec = {}", xprec), error(moving(xprec))));
  measured.require(largest_of(ratios_of(errors)) <= 1 / 1.6);
  const Quantity height = measured.add("height", shock_height(moving(800)));
  return {fmt::format("moving-shocks-converge-with-{}", name(scheme)),
          "Section 7.2.1",
          fmt::format("A moving wave behaves as a standing one does, shocks included ({}).",
                      label(scheme)),
          "For A = 0.8 and speed 0.5, each doubling divides the error by 1.6 or more, and the "
          "height ends within 0.015 of (3.18).",
          measured.require(within(0.015, height, shock(0.8).u_jump)),
          scheme == fv ? holds : refuted,
          scheme == fv ? ""
                       : "This is about our LWI, which is not in conservation form. The equations "
                         "themselves are invariant."};
}

Claim viscous_runs() {
  Measured orders(round_off_spread);
  for (const double A : {0.8, 0.3}) {
    for (const Scheme scheme : {lw, fv})
      orders.add(fmt::format("{}, A = {}", label(scheme), A),
                 order(error(viscous_wave(scheme, A, 200)), error(viscous_wave(scheme, A, 400))));
  }
  return {"viscous-runs-match-the-orbit", ours(),
          "With viscosity, the schemes converge to the orbit of chapter 3.",
          "For ε = 0.05 the error has order 0.85 or more, from xprec = 200 to 400.",
          orders.require_all_between(0.85, HUGE_VAL)};
}

}  // namespace

std::vector<Claim> scheme_claims(Tier tier) {
  std::vector<Claim> claims = accuracy();
  claims.insert(claims.end(), {lax_wendroff_at_shocks(), interface_variant_at_shocks(),
                               characteristics_cross(), variation(), viscous_runs()});
  for (const Scheme scheme : {fv, lwi}) {
    claims.push_back(moving_shocks(scheme));
    if (tier == Tier::quick) claims.back().trial.reset();
  }
  return claims;
}

}  // namespace reprove::burgers
