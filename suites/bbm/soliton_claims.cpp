// What section 5.2 concludes from the soliton. It gives no numbers, so every threshold is ours.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/suites/bbm/experiments.hpp"
#include "reprove/suites/bbm/family.hpp"

namespace reprove::bbm {
namespace {

using enum Scheme;
using enum ClaimVerdict;

Measured drifts(const Experiments& e, const std::vector<Scheme>& schemes,
                const char* (*which)(Scheme)) {
  Measured measured(round_off_spread);
  for (const Method method : methods(schemes))
    measured.add(method.label(), largest(e.soliton(method), which(method.scheme)));
  return measured;
}

/// Adds how many times the first method's mean error is the second's.
Quantity add_ratio(const Experiments& e, Method a, Method b, const std::string& array,
                   Measured& measured) {
  return measured.add(fmt::format("{}, {} / {}", array, a.label(), b.label()),
                      late_mean(e.soliton(a), array) / late_mean(e.soliton(b), array));
}

Claim nearly_kept(const Experiments& e) {
  Measured measured(round_off_spread);
  const auto drift = [&](Method method) {
    return measured.add(method.label(), largest(e.soliton(method), other_drift(method.scheme)));
  };
  for (const auto& [keeping, other] : {std::pair{dg1mm, tr}, {dg2mm, im}}) {
    const Quantity bound = least_of({1e-3, drift({other})});
    for (const Preset preset : both_presets) measured.require(drift({keeping, preset}) < bound);
  }
  return {"moving-schemes-nearly-keep-the-other",
          under_both_presets("Figure 1"),
          "DG1MM and DG2MM nearly keep the Hamiltonian that they are not built for.",
          "Its drift stays below 10^-3, and below that of TR or IM.",
          measured,
          holds,
          "With our preset S, IMMM keeps H1 as well as DG2MM does."};
}

Claim corrected_dg2mm(const Experiments& e) {
  Measured measured(round_off_spread);
  for (const Transfer transfer : {Transfer::interpolation, Transfer::projection}) {
    Run run = e.soliton({dg2mm});
    run.transfer = transfer;
    measured.add(std::string(name(transfer)), largest(run, "dH2"));
  }
  return {"corrected-dg2mm-keeps-h2", "Section 4.2",
          "With the correction (5), DG2MM keeps H2 although its transfer does not.",
          "dH2 stays below 10^-11.", measured.require_all_between(0, 1e-11)};
}

std::vector<Claim> conservation(const Experiments& e) {
  Measured by_tolerance(round_off_spread);
  for (const Scheme scheme : {dg1, dg2, dg1mm, dg2mm}) {
    const auto drift = [&](double tolerance) {
      Run run = e.soliton({scheme});
      run.tolerance = tolerance;
      return by_tolerance.add(fmt::format("{}, {:.0e}", Method{scheme}.label(), tolerance),
                              largest(run, own_drift(scheme)));
    };
    const Quantity loose = drift(1e-6);
    by_tolerance.require(loose > 100 * drift(1e-10));
  }
  return {{"dg1-keeps-h1", "Figure 1", "DG1 and DG1MM keep H1.", "dH1 stays below 10^-11.",
           drifts(e, {dg1, dg1mm, dg1mm_frozen}, own_drift).require_all_between(0, 1e-11)},
          {"dg2-keeps-h2", "Figure 1", "DG2 and DG2MM keep H2.", "dH2 stays below 10^-11.",
           drifts(e, {dg2, dg2mm}, own_drift).require_all_between(0, 1e-11)},
          {"nonlinear-solve-sets-the-drift", "Section 5.2",
           "What drift remains comes from the nonlinear solve.",
           "A tolerance of 10^-6 gives over 100 times the drift of 10^-10.", by_tolerance},
          {"other-schemes-conserve-poorly",
           assuming({"comparison-schemes", "preset-S", "preset-A"}, "Figure 1"),
           "TR and IM conserve poorly, on fixed and on moving meshes.",
           "dH1 of TR and dH2 of IM pass 10^-6.",
           drifts(e, {tr, im, trmm, immm}, own_drift).require_all_between(1e-6, HUGE_VAL), holds,
           "How poorly depends much on the transfer."},
          nearly_kept(e),
          corrected_dg2mm(e)};
}

std::vector<Claim> gain_of_moving(const Experiments& e) {
  Measured both(round_off_spread);
  Measured shape(round_off_spread);
  Measured phase(round_off_spread);
  for (const Preset preset : both_presets) {
    for (const char* array : {"phase", "shape"}) {
      const Quantity gain_of_dg2 = add_ratio(e, {dg2}, {dg2mm, preset}, array, both);
      const Quantity gain_of_dg1 = add_ratio(e, {dg1}, {dg1mm, preset}, array, both);
      both.require(gain_of_dg1 > 1 && gain_of_dg2 > 1.25 * gain_of_dg1);
    }
    add_ratio(e, {dg1}, {dg1mm, preset}, "shape", shape);
    add_ratio(e, {dg1}, {dg1mm, preset}, "phase", phase);
  }
  return {{"moving-helps-most-for-h2", under_both_presets("Figure 2"),
           "Moving the mesh helps, and most for the schemes that keep H2.",
           "It lowers DG1's errors of phase and of shape, and divides DG2's by over 1.25 times as "
           "much.",
           both},
          {"moving-helps-the-shape-for-h1", ours("Figure 2"),
           "Moving the mesh improves DG1's shape markedly.", "It divides the error by over 1.25.",
           shape.require_all_between(1.25, HUGE_VAL)},
          {"moving-helps-the-phase-for-h1", ours("Figure 2"),
           "Moving the mesh improves DG1's phase markedly.", "It divides the error by over 1.25.",
           phase.require_all_between(1.25, HUGE_VAL), refuted,
           "The paper finds the advantage clear, but does not single out this error. There is a "
           "gain, but a "
           "small one: nearly all of this error comes from the time step."}};
}

Claim trade(const Experiments& e, Preset preset) {
  Measured ratios(round_off_spread);
  for (const auto& [keeping, other] : {std::pair{dg1mm, trmm}, {dg2mm, immm}}) {
    const Quantity phase = add_ratio(e, {keeping, preset}, {other, preset}, "phase", ratios);
    const Quantity shape = add_ratio(e, {keeping, preset}, {other, preset}, "shape", ratios);
    ratios.require((phase < 1 && shape > 1) || (phase > 1 && shape < 1));
  }
  const bool is_smooth = preset == Preset::s;
  return {
      fmt::format("preservation-trades-phase-for-shape-{}", name(preset)),
      under({preset}, "Figure 3"),
      fmt::format("What preservation gains in phase it loses in shape, or the reverse (preset {}).",
                  name(preset)),
      "In each pair of schemes, each has the smaller error by one measure.",
      ratios,
      is_smooth ? holds : refuted,
      is_smooth ? ""
                : "With these settings the preserving schemes win by both measures, which is more "
                  "than the paper claims."};
}

std::vector<Claim> frozen_operator(const Experiments& e) {
  Measured errors(round_off_spread);
  Measured rounds({.absolute = 0.01});  // a step in a hundred may end just at the tolerance
  for (const Preset preset : both_presets) {
    for (const char* array : {"phase", "shape"})
      add_ratio(e, {dg1mm_frozen, preset}, {dg1mm, preset}, array, errors);
  }
  const auto rounds_of = [&](Scheme scheme) {
    Run run = e.soliton({scheme});
    run.tolerance = 1e-11;  // at the usual one, a kernel's round-off decides the last round
    return rounds.add("rounds a step, " + Method{scheme}.label(), at_end(run, "rounds"));
  };
  const Quantity frozen = rounds_of(dg1mm_frozen);
  return {{"frozen-operator-is-less-precise", under_both_presets("Section 4.2"),
           "Taking B1 at the start of the step is less precise.",
           "Both mean errors are over 1.25 times those of DG1MM.",
           errors.require_all_between(1.25, HUGE_VAL)},
          {"frozen-operator-is-cheaper", assuming({"nonlinear-solve"}, "Section 4.2"),
           "Taking B1 at the start of the step is cheaper.",
           "It needs fewer rounds of the iteration to reach a change of 10^-11, and a round costs "
           "the same.",
           rounds.require(frozen < rounds_of(dg1mm)), holds,
           "A solver that factors the nearly linear system may gain more than ours."}};
}

Claim frozen_operator_loses_mass(const Experiments& e) {
  const Run run = e.soliton({dg1mm_frozen});
  Run early = run;
  early.time = 1;
  const auto mass_of = [](const PiecewiseCubic& u) { return mass(u); };
  const auto prediction = [factor = -run.waves[0].speed * run.dt / 6](const PiecewiseCubic& u) {
    return factor * u.integral([](double /*v*/, double v_x) { return v_x * v_x; });
  };
  Measured measured(round_off_spread);
  const Quantity at_first = measured.add("mass at t = 0", of_snapshot(run, mass_of, 0));
  const Quantity after_one = measured.add("mass at t = 1", of_snapshot(early, mass_of));
  measured.add("mass at t = 50", of_snapshot(run, mass_of));
  const Quantity predicted = measured.add("predicted rate", of_snapshot(run, prediction, 0));
  return {"frozen-operator-loses-mass", ours(),
          "With B1 taken at the start of the step, the mass falls at the rate (c Δt / 6) ∫ u_x².",
          "The change up to t = 1 is within 10% of that.",
          measured.require(within(0.1, (after_one - at_first) / predicted, 1))};
}

Claim orders_on_moving_meshes(const Experiments& e) {
  Measured orders({.absolute = 1e-6});
  const auto expect = [&](Scheme scheme, Transfer transfer, double expected) {
    const auto error_with = [&](int cells) {
      Run run = e.refined_in_space({scheme}, cells);
      run.smoothing = cells * cells / 625;
      run.transfer = transfer;
      return error(run);
    };
    const Quantity found = orders.add(fmt::format("{}, {}", Method{scheme}.label(), name(transfer)),
                                      order(error_with(100), error_with(200)));
    orders.require(within(0.3, found, expected));
  };
  expect(dg2mm, Transfer::preserving, 4);
  expect(dg1mm, Transfer::projection, 4);
  expect(dg1mm, Transfer::interpolation, 3);
  return {"smoothing-and-transfer-set-the-moving-order", ours(),
          "Smoothed over a fixed length, moving meshes give fourth order too; DG1MM with an "
          "interpolating transfer gives third.",
          "With (M/25)² smoothing passes, the order of the L2 error from M = 100 to 200 is within "
          "0.3 of that.",
          orders};
}

std::vector<Claim> orders(const Experiments& e) {
  Measured in_time({.absolute = 1e-6});
  for (const Scheme scheme : {dg1, tr, dg2, im}) {
    for (const double dt : {0.1, 0.05}) {
      in_time.add(fmt::format("{}, dt = {}", Method{scheme}.label(), dt),
                  order(at_end(e.refined_in_time({scheme}, 2 * dt), "shape"),
                        at_end(e.refined_in_time({scheme}, dt), "shape")));
    }
  }
  Measured in_space({.absolute = 1e-6});
  for (const Scheme scheme : {dg1, dg2}) {
    in_space.add(Method{scheme}.label(), order(error(e.refined_in_space({scheme}, 200)),
                                               error(e.refined_in_space({scheme}, 400))));
  }
  return {{"second-order-in-time", ours(), "DG1, TR, DG2 and IM are of second order in time.",
           "The order of the final shape error is between 1.85 and 2.15.",
           in_time.require_all_between(1.85, 2.15)},
          {"fourth-order-in-space", ours(), "Both spaces give fourth order.",
           "From M = 200 to 400 the order of the L2 error is between 3.7 and 4.5.",
           in_space.require_all_between(3.7, 4.5)}};
}

std::vector<Claim> signs(const Experiments& e) {
  const auto with = [&](Scheme scheme, Signs chosen) {
    Run run = e.soliton({scheme});
    run.time = 5;
    run.signs = chosen;
    return run;
  };
  Measured places(round_off_spread);
  for (const Scheme scheme : {dg1, dg2}) {
    for (const Signs chosen : {Signs::corrected, Signs::printed_operator}) {
      const Quantity place =
          places.add(fmt::format("{}, {}", Method{scheme}.label(), name(chosen)),
                     of_snapshot(with(scheme, chosen),
                                 [](const PiecewiseCubic& u) { return peak(u).position; }));
      places.require(within(0.5, place, chosen == Signs::corrected ? 15 : -15));
    }
  }
  Measured changes(round_off_spread);
  const auto change = [&](Signs chosen) {
    return changes.add(std::string(name(chosen)), largest(with(dg1mm, chosen), "dH1"));
  };
  changes.require(change(Signs::corrected) < 1e-11);
  changes.require(change(Signs::printed_correction) > 1e-6);
  return {{"only-transposed-operators-move-right", ours(),
           "The wave moves to the right with the transposed operators, and to the left with the "
           "printed ones.",
           "At t = 5 the peak is within 0.5 of 15, or of −15.", places},
          {"only-subtracted-correction-keeps-h1", ours(),
           "DG1MM keeps H1 only if its correction is subtracted.",
           "Up to t = 5, dH1 is below 10^-11 with our sign and above 10^-6 with the printed one.",
           changes}};
}

}  // namespace

Suite soliton_claims(const Experiments& e) {
  Suite suite = e.suite("soliton-claims", "Claims about the soliton",
                        "The paper's statements are qualitative, so the criteria are ours. Errors "
                        "are means over 40 < t ≤ 50.");
  for (const auto& group : {conservation(e),
                            gain_of_moving(e),
                            {trade(e, Preset::s), trade(e, Preset::a)},
                            frozen_operator(e),
                            orders(e),
                            {frozen_operator_loses_mass(e), orders_on_moving_meshes(e)},
                            signs(e)})
    suite.claims.insert(suite.claims.end(), group.begin(), group.end());
  return suite;
}

}  // namespace reprove::bbm
