// What section 5.3 concludes from a large wave overtaking a small one. Every threshold is ours.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/suites/bbm/experiments.hpp"
#include "reprove/suites/bbm/family.hpp"

namespace reprove::bbm {
namespace {

using enum Scheme;
using enum ClaimVerdict;

constexpr int coarse = 200;
constexpr int fine = 1000;

Recipe<double> apart(const Run& a, const Run& b, bool relative = false) {
  return {{solve_job(a), solve_job(b)}, [relative](const Outputs& outputs) {
            const PiecewiseCubic u = snapshot(*outputs[1]);
            const double norm =
                std::sqrt(u.integral([](double v, double /*v_x*/) { return v * v; }));
            return distance(snapshot(*outputs[0]), u) / (relative ? norm : 1);
          }};
}

double lowest(PiecewiseCubic u, Interval within) {
  for (Cubic& piece : u.pieces) piece.add(-2, Cubic(piece));
  return -peak(u, within).height;
}

double wake(const PiecewiseCubic& u) {
  return std::max(peak(u, {-200, 50}).height, -lowest(u, {-200, 50}));
}

std::vector<Method> dg_methods(Preset preset) {
  return {{dg1}, {dg2}, {dg1mm, preset}, {dg2mm, preset}};
}

Claim conserved(const Experiments& e, int cells) {
  Measured drifts(round_off_spread);
  for (const Method method : methods({dg1, dg1mm, dg2, dg2mm}))
    drifts.add(method.label(), largest(e.collision(method, cells), own_drift(method.scheme)));
  return {
      fmt::format("hamiltonians-survive-the-collision-{}", cells), "Figure 7",
      fmt::format("Each DG scheme keeps its Hamiltonian through the collision (M = {}).", cells),
      "Its drift stays below 10^-11.", drifts.require_all_between(0, 1e-11)};
}

Claim schemes_agree(const Experiments& e) {
  Measured gaps(round_off_spread);
  for (const Preset preset : both_presets)
    gaps.add(fmt::format("preset {}", name(preset)),
             apart(e.collision({dg1mm, preset}, fine), e.collision({dg2mm, preset}, fine), true));
  return {"moving-schemes-agree",
          under_both_presets("Figure 4"),
          "DG1MM and DG2MM give very similar results.",
          "With M = 1000 their relative L2 distance is below 0.03.",
          gaps.require_all_between(0, 0.03),
          holds,
          "They share most of their error, which comes from the time step."};
}

Claim coarse_beats_rk4(const Experiments& e) {
  Measured measured(round_off_spread);
  struct Result {
    Quantity distance, wake, height, place;
  };
  const auto result_of = [&](Method method) {
    const Run run = e.collision(method, coarse);
    return Result{
        measured.add(method.label() + ", distance", apart(run, e.collision({dg2mm}, fine))),
        measured.add(method.label() + ", wake", of_snapshot(run, wake)),
        measured.add(method.label() + ", height",
                     of_snapshot(run, [](const PiecewiseCubic& u) { return peak(u).height; })),
        measured.add(method.label() + ", place",
                     of_snapshot(run, [](const PiecewiseCubic& u) { return peak(u).position; }))};
  };
  const Result fixed = result_of({rk4});
  for (const Preset preset : both_presets) {
    const Result moving = result_of({dg2mm, preset});
    measured.require(moving.distance < fixed.distance / 2 && moving.wake < fixed.wake / 2);
    measured.require(moving.height > fixed.height && moving.place > fixed.place);
  }
  return {"coarse-dg2mm-beats-rk4",
          under_both_presets("Figure 5"),
          "With few unknowns DG2MM stays nearer Figure 4 than RK4, which loses height and speed, "
          "and oscillates.",
          "With M = 200, its L2 distance from DG2MM (S) with M = 1000 and its largest |u| on x < "
          "50 are under half of RK4's. Its peak is higher and further right.",
          measured,
          holds,
          "The gain seems to come from the mesh: on a fixed one, DG2 has larger soliton errors "
          "than RK4."};
}

Claim points_gather(const Experiments& e) {
  const auto extreme_element = [](const Mesh& mesh, auto is_before) {
    std::ptrdiff_t best = 0;
    for (std::ptrdiff_t i = 0; i < mesh.elements(); ++i)
      best = is_before(mesh.h(i), mesh.h(best)) ? i : best;
    return best;
  };
  Measured measured(round_off_spread);
  for (const Preset preset : both_presets) {
    for (const int index : {1, 3, 4}) {
      const Run run = e.collision({dg2mm, preset}, coarse);
      const std::string when =
          fmt::format("{}, t = {:.0f}", name(preset), run.time * snapshot_fractions.at(index));
      const Quantity from_the_peak =
          measured.add(when + ", from the peak",
                       of_snapshot(
                           run,
                           [=](const PiecewiseCubic& u) {
                             const std::ptrdiff_t i = extreme_element(u.mesh, std::less());
                             return std::abs(u.mesh.x[i] + u.mesh.h(i) / 2 - peak(u).position);
                           },
                           index));
      const Quantity shortest_to_longest = measured.add(
          when + ", ratio", of_snapshot(
                                run,
                                [=](const PiecewiseCubic& u) {
                                  return u.mesh.h(extreme_element(u.mesh, std::less())) /
                                         u.mesh.h(extreme_element(u.mesh, std::greater()));
                                },
                                index));
      measured.require(from_the_peak <= 4 && shortest_to_longest <= 0.6);
    }
  }
  return {"mesh-points-gather-at-the-waves", under_both_presets("Figure 6"),
          "The mesh points gather at the flanks of the waves.",
          "With DG2MM and M = 200, the shortest element is within 4 of the tall peak, and under "
          "0.6 of the longest.",
          measured};
}

Measured below_rk4(const Experiments& e, Preset preset,
                   Recipe<double> (*measure)(const Run&, const std::string&)) {
  Measured drifts(round_off_spread);
  const auto drift = [&](Method method, const char* array) {
    return drifts.add(fmt::format("{}, {}", method.label(), array),
                      measure(e.collision(method, fine), array));
  };
  const std::map<std::string, Quantity> of_rk4{{"dH2", drift({rk4}, "dH2")},
                                               {"dH1", drift({rk4}, "dH1")}};
  for (const Method method : dg_methods(preset)) {
    const char* array = other_drift(method.scheme);
    drifts.require(drift(method, array) < of_rk4.at(array));
  }
  return drifts;
}

Claim better_in_the_end(const Experiments& e, Preset preset) {
  const bool is_smooth = preset == Preset::s;
  return {
      fmt::format("dg-ends-with-less-drift-than-rk4-{}", name(preset)),
      under({preset}, "Figure 7"),
      fmt::format("The DG schemes keep both Hamiltonians better than RK4 (at the end; preset {}).",
                  name(preset)),
      "With M = 1000, the one that a scheme is not built for has drifted less than RK4's at t = "
      "150.",
      below_rk4(e, preset, at_end),
      is_smooth ? holds : refuted,
      is_smooth ? "" : "Only DG1MM fails, with the PCHIP transfer that we assume."};
}

Claim better_throughout(const Experiments& e) {
  return {
      "dg-always-has-less-drift-than-rk4",
      assuming({"transposed-operators", "comparison-schemes", "preset-S", "figures"}, "Figure 7"),
      "The DG schemes keep both Hamiltonians better than RK4 (at all times).",
      "With M = 1000, the largest drift is less than RK4's.",
      below_rk4(e, Preset::s, largest),
      refuted,
      "During the collision it is larger. The paper notes that rise, and may not mean this "
      "stronger reading."};
}

Claim ranking(const Experiments& e, int cells) {
  Measured drifts(round_off_spread);
  const auto drift = [&](Method method) {
    return drifts.add(method.label(),
                      at_end(e.collision(method, cells), other_drift(method.scheme)));
  };
  const Quantity of_dg1 = drift({dg1});
  for (const Preset preset : both_presets) drifts.require(drift({dg1mm, preset}) > of_dg1);
  const Quantity of_dg2 = drift({dg2});
  for (const Preset preset : both_presets) drifts.require(drift({dg2mm, preset}) < of_dg2);
  return {
      fmt::format("moving-costs-dg1-and-helps-dg2-{}", cells),
      assuming({"preset-S", "preset-A", "figures"}, "Figure 7"),
      fmt::format("DG1 keeps H2 better than DG1MM, and DG2MM keeps H1 better than DG2 (M = {}).",
                  cells),
      "Each has the smaller drift at t = 150, under both presets.",
      drifts,
      cells == coarse ? holds : refuted,
      cells == coarse ? ""
                      : "DG2 and DG2MM tie. Our copy lacks the caption: a stray fragment suggests "
                        "M = 1000, while the text suits M = 200."};
}

Claim rise_recedes(const Experiments& e, Preset preset) {
  Measured measured(round_off_spread);
  for (const Method method : dg_methods(preset)) {
    const Run run = e.collision(method, fine);
    const char* array = other_drift(method.scheme);
    const Quantity at_peak = measured.add(method.label() + ", largest", largest(run, array));
    const Quantity time_of_peak =
        measured.add(method.label() + ", at t",
                     Recipe<double>{{solve_job(run)}, [array](const Outputs& outputs) {
                                      const Values& drift = outputs[0]->array(array);
                                      return outputs[0]->array("time").at(
                                          std::ranges::max_element(drift) - drift.begin());
                                    }});
    const Quantity in_the_end = measured.add(method.label() + ", final", at_end(run, array));
    measured.require(within(10, time_of_peak, 80) && at_peak >= 10 * in_the_end);
  }
  const bool is_smooth = preset == Preset::s;
  return {
      fmt::format("drift-recedes-after-the-collision-{}", name(preset)),
      under({preset}, "Figure 7"),
      fmt::format("The errors rise while the waves interact, and then fall again (preset {}).",
                  name(preset)),
      "With M = 1000 the other Hamiltonian's drift peaks in 70 < t < 90, at over 10 times its "
      "final value.",
      measured,
      is_smooth ? holds : refuted,
      is_smooth ? "" : "Only DG1MM fails: the PCHIP transfer that we assume adds a steady drift."};
}

Claim inelastic(const Experiments& e) {
  Run run = e.collision({rk4}, 4000);
  run.dt = 0.025;
  Measured measured({.absolute = 1e-10});  // 6000 steps spread further than the other runs
  const Quantity dip = measured.add("lowest u", of_snapshot(run, [](const PiecewiseCubic& u) {
                                      return lowest(u, {-200, 200});
                                    }));
  measured.add("large wave's gain",
               of_snapshot(run, [](const PiecewiseCubic& u) { return peak(u).height - 3; }));
  measured.add("small wave's gain", of_snapshot(run, [](const PiecewiseCubic& u) {
                 return peak(u, {100, 130}).height - 1.5;
               }));
  return {"collision-is-inelastic",
          assuming({"transposed-operators"}, "Section 5.3"),
          "The waves are not solitons: the collision changes them a little.",
          "RK4 with M = 4000 and Δt = 0.025 leaves a dip below −10^-3, which two solitary waves "
          "cannot have.",
          measured.require(dip < -1e-3),
          holds,
          "The heights change too little to test."};
}

}  // namespace

Suite collision_claims(const Experiments& e) {
  Suite suite = e.suite(
      "collision-claims", "Claims about the collision",
      "A wave of speed 2 overtakes one of speed 1.5, up to T = 150. The criteria are ours.");
  suite.claims = {conserved(e, coarse),
                  points_gather(e),
                  ranking(e, coarse),
                  coarse_beats_rk4(e),
                  schemes_agree(e),
                  conserved(e, fine),
                  ranking(e, fine),
                  better_in_the_end(e, Preset::s),
                  better_in_the_end(e, Preset::a),
                  better_throughout(e),
                  rise_recedes(e, Preset::s),
                  rise_recedes(e, Preset::a)};
  suite.claims.push_back(inelastic(e));
  if (e.settings.tier == Tier::quick) suite.claims.back().trial.reset();
  return suite;
}

}  // namespace reprove::bbm
