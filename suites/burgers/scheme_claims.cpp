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
  return {{"smooth-wave-stays-put", assuming({"LW", "FV", "MOC"}, "Section 7.2.1"),
           "The smooth wave stays put in all three schemes.",
           "For A = 2 the error has order 0.9 or more, from xprec = 40 to 80.",
           smooth_orders({lw, fv, moc}).require_all_between(0.9, HUGE_VAL)},
          {"lax-wendroff-is-second-order", ours("Section 5.1"),
           "The Lax–Wendroff scheme is of second order.", "That order is 1.8 or more.",
           smooth_orders({lw}).require_all_between(1.8, HUGE_VAL), refuted,
           "Splitting off the relaxation costs an order. The thesis takes a second-order step, but "
           "states no order outright."},
          {"symmetric-splitting-is-second-order", ours(),
           "With symmetric splitting it is of second order.", "That order is 1.8 or more.",
           smooth_orders({lw2}).require_all_between(1.8, HUGE_VAL)}};
}

/// Of twelve runs into shocks.
Quantity add_blow_ups(Scheme scheme, double A, Measured& measured) {
  int runs = 0;
  Quantity blow_ups = 0;
  for (const Data data : {wave_data, tanh_data, step_data}) {
    for (const int xprec : {20, 100}) {
      for (const double cfl : {0.4, 0.8}) {
        Case run = scaled(scheme, A, data, 6, xprec, 10);
        run.cfl = cfl;
        run.requires_hyperbolicity = false;
        blow_ups = blow_ups + value_of(survival_job(run), "broke_down");
        ++runs;
      }
    }
  }
  return measured.add(fmt::format("blow-ups in {} runs, A = {}", runs, A), blow_ups);
}

Quantity add_overshoot(Scheme scheme, double A, int xprec, Measured& measured) {
  return measured.add(
      fmt::format("overshoot, A = {}", A),
      of_profile(weak_wave(scheme, A, xprec),
                 [](const Values& /*x*/, const Values& u) { return std::ranges::max(u) - 1; }));
}

Claim lax_wendroff_at_shocks() {
  Measured broken(round_off_spread);
  for (const double A : {0.3, 0.8, 0.9}) add_blow_ups(lw, A, broken);
  return {"lax-wendroff-only-oscillates-at-shocks",
          assuming({"LW", "experiments"}, "Figure 7.5"),
          "Lax–Wendroff only oscillates a little at a shock.",
          "It reaches t = 10 from the wave, a tanh and a step, with xprec = 20 and 100 and Courant "
          "numbers of 0.4 and 0.8.",
          broken.require_all_between(0, 0),
          refuted,
          "This rests on our literal reading of section 5.1, and asks for longer runs than the "
          "thesis shows. See the next two claims."};
}

Claim lax_wendroff_while_shocks_form() {
  Measured times(round_off_spread);
  for (const auto& [A, time] : {std::pair{0.3, 2.0}, {0.8, 5.0}}) {
    for (const int xprec : {20, 100}) {
      const Job job = survival_job(scaled(lw, A, wider_wave_data, 8, xprec, time));
      times.require(times.add(fmt::format("t, A = {}, xprec = {}", A, xprec),
                              value_of(job, "reached")) >= time);
    }
  }
  return {"lax-wendroff-reaches-the-captions-times",
          assuming({"LW", "experiments"}, "Figures 7.6, 7.7"),
          "Lax–Wendroff follows the forming shocks as far as the figures go.",
          "From the profile of A = 1.25, it reaches t = 2 for A = 0.3 and t = 5 for A = 0.8.",
          times};
}

Claim flux_variant_at_shocks() {
  Measured measured(round_off_spread);
  Quantity blow_ups = 0;
  for (const double A : {0.3, 0.8, 0.9}) blow_ups = blow_ups + add_blow_ups(lwf, A, measured);
  const Quantity overshoot = add_overshoot(lwf, 0.3, 100, measured);
  return {"flux-variant-only-oscillates-at-shocks",
          ours("Figure 7.5"),
          "Lax–Wendroff only oscillates a little at a shock, if u u_x is differenced as (u²/2)_x.",
          "At least three quarters of the 36 runs above reach t = 10. At the figure's shock, with "
          "xprec = 100, u overshoots by 0.01 to 0.2.",
          measured.require(blow_ups <= 9 && 0.01 < overshoot && overshoot < 0.2),
          holds,
          "The thesis does not say how it differences that term, so this is our inference."};
}

Claim interface_variant_at_shocks() {
  Measured measured(round_off_spread);
  for (const double A : {0.3, 0.8}) measured.require(add_overshoot(lwi, A, 400, measured) < 0.2);
  const Quantity height = measured.add("height, A = 0.8", shock_height(weak_wave(lwi, 0.8, 400)));
  return {"interface-variant-only-oscillates-at-shocks", ours("Figure 7.5"),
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
  Measured measured(round_off_spread);
  for (const double A : {0.3, 0.8}) {
    Case run = scaled(fv, A, tanh_data, 6, 100, 10);
    run.frames = 50;
    measured.add(fmt::format("largest variation, A = {}", A), largest(solve_job(run), "variation"));
  }
  return {
      "finite-volumes-diminish-variation",
      assuming({"FV"}, "Section 7.2.1"),
      "The finite-volume scheme is TVD, and so does not oscillate at shocks.",
      "From u = −tanh x up to t = 10, ∫ |u_x| never exceeds the jump of 2 between the far fields.",
      measured.require_all_between(0, 2 + 1e-9),
      holds,
      "A footnote in section 5.1 adds ∫ |σ_x|, which we leave out. The exact σ grows a dip, so its "
      "variation rises with any "
      "convergent scheme."};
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
          ours("Section 7.2.1"),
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
  claims.insert(claims.end(), {lax_wendroff_at_shocks(), lax_wendroff_while_shocks_form(),
                               flux_variant_at_shocks(), interface_variant_at_shocks(),
                               characteristics_cross(), variation(), viscous_runs()});
  for (const Scheme scheme : {fv, lwi}) {
    claims.push_back(moving_shocks(scheme));
    if (tier == Tier::quick) claims.back().trial.reset();
  }
  return claims;
}

}  // namespace reprove::burgers
