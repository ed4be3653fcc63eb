// What section 3 concludes from its experiments. The criteria are ours. Finite grids give evidence
// about a limit, never proof.
#include <fmt/format.h>

#include <cmath>

#include "reprove/harness/tables/order.hpp"
#include "reprove/suites/common/built_in.hpp"
#include "reprove/suites/common/measured.hpp"
#include "reprove/suites/wave1d/experiments.hpp"
#include "reprove/suites/wave1d/family.hpp"

namespace reprove::wave1d {
namespace {

using enum Scheme;

constexpr Tolerance round_off{.relative = round_off_spread};

/// One quantity on ever finer grids. The finest is reported.
template <class MakeRecipe>
Quantities refine(const std::string& name, Level coarsest, Level finest, MakeRecipe at,
                  Measured& measured) {
  Quantities by_grid;
  for (Level level = coarsest; level <= finest; ++level) by_grid.emplace_back(at(level));
  measured.add(fmt::format("{} at {}", name, spacing(finest)), by_grid.back());
  return by_grid;
}

Scheme own_kind(Scheme scheme) { return is_dissipative(scheme) ? vw_dissipative : vw_conservative; }
Scheme other_kind(Scheme scheme) {
  return is_dissipative(scheme) ? vw_conservative : vw_dissipative;
}

Quantities pulse_distances(const Experiments& e, Scheme scheme, Scheme reference, double time,
                           Level coarsest, Level finest, Measured& measured) {
  return refine(
      fmt::format("{} from reference {}", equation(scheme), equation(reference)), coarsest, finest,
      [&](Level level) { return e.distance_to_reference(pulse(scheme, level, time), reference); },
      measured);
}

Claim one_limit_while_smooth(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const Scheme scheme : all_schemes) {
    const Quantities distances =
        pulse_distances(e, scheme, other_kind(scheme), 1, 2, finest, measured);
    measured.require(falls(distances) && distances.back() < 0.2);
  }
  return {"one-limit-while-smooth", "Section 3.1", "At T = 1 all five schemes have the same limit.",
          "Each scheme's distance from the reference solution of the other kind falls at every "
          "refinement and ends below 0.2%.",
          measured};
}

Claim converges_to_own_kind(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const Scheme scheme : all_schemes)
    measured.require(falls(pulse_distances(e, scheme, own_kind(scheme), 10, 4, finest, measured)));
  return {
      "each-kind-has-a-limit", "Section 3.1",
      "At T = 10 the conservative schemes share one limit, and the dissipative schemes share one.",
      "From Δx = 2^-4 on, each scheme's distance from the reference solution of its own kind "
      "falls at every refinement.",
      measured};
}

Claim limits_differ(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const Scheme scheme : all_schemes) {
    for (const Quantity& distance :
         pulse_distances(e, scheme, other_kind(scheme), 10, 4, finest, measured))
      measured.require(distance > 50);
  }
  return {"two-limits-after-singularity", "Section 3.1",
          "At T = 10 the conservative and the dissipative limit differ.",
          "From Δx = 2^-4 on, each scheme stays more than 50% from the reference solution of the "
          "other kind.",
          measured};
}

Claim limit_independent_of_kappa(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const double kappa : kappas) {
    const auto distance = [&](Level level) {
      return e.distance_to_reference(viscous_pulse(kappa, level), vw_dissipative);
    };
    measured.require(at_each_step(
        refine(fmt::format("kappa = {}", kappa), 3, finest, distance, measured),
        [](const Quantity& coarse, const Quantity& fine) { return fine < coarse || fine < 5; }));
  }
  return {.id = "dissipative-limit-ignores-kappa",
          .origin = "Section 3.3",
          .statement = "The dissipative limit does not depend on κ.",
          .criterion =
              "From Δx = 2^-3 on, the distance from the dissipative reference solution "
              "falls at every refinement, or is below 5%, for every κ.",
          .recipe = measured,
          .remark =
              "A trend only: several distances are still large. For κ = 0.05 and 0.1 the "
              "distance rises again on the finest grids, which have less viscosity (κ Δx) "
              "than the reference solution itself; the 5% allows for that."};
}

Claim a_fifth_of_the_energy(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const double kappa : kappas) {
    const auto ratio = [&](Level level) { return e.energy_ratio(viscous_pulse(kappa, level)); };
    measured.require(
        at_each_step(refine(fmt::format("kappa = {}", kappa), finest - 1, finest, ratio, measured),
                     [](const Quantity& coarse, const Quantity& fine) {
                       return abs(fine - 0.2) < abs(coarse - 0.2) || within(0.01, fine, 0.2);
                     }));
  }
  return {"dissipative-limit-keeps-a-fifth", "Section 3.3",
          "The dissipative limit keeps about 0.2 of the energy, whatever κ.",
          "For every κ, the last refinement brings the energy ratio closer to 0.2, or leaves it "
          "within 0.01 of 0.2.",
          measured};
}

/// The criterion is asked of each scheme's distances from the travelling wave, at both times.
Measured travelling_study(const Experiments& e, const std::vector<Scheme>& schemes, Level coarsest,
                          Level finest, Condition (*criterion)(const Quantities&)) {
  Measured measured(round_off);
  for (const Scheme scheme : schemes) {
    for (const auto& run : {std::pair(0.5, 0.2), std::pair(1.0, 0.4)}) {
      const auto at = [&](Level level) {
        return e.distance_to_exact(travelling(scheme, level, run.first, run.second));
      };
      measured.require(criterion(refine(fmt::format("{}, T = {},", equation(scheme), run.first),
                                        coarsest, finest, at, measured)));
    }
  }
  return measured;
}

Claim travelling_wave_converges(const Experiments& e, Level finest) {
  const auto falls_slowly = [](const Quantities& distances) {
    const Quantity& next_to_finest = distances.at(distances.size() - 2);
    return falls(distances) && distances.back() > next_to_finest / std::sqrt(2.0);
  };
  return {.id = "first-order-systems-approach-travelling-wave",
          .origin = "Section 3.2",
          .statement = "(2.4), (2.6), (2.11) and (2.12) converge to the travelling wave, slowly.",
          .criterion =
              "The distance from the exact solution falls at every refinement, at the last "
              "with an order below 1/2.",
          .recipe = travelling_study(
              e, {vw_conservative, vw_dissipative, riemann_conservative, riemann_dissipative}, 5,
              finest, falls_slowly),
          .remark =
              "Weak evidence for the conservative schemes at T = 0.5, where the distance "
              "hardly moves on the finest grids."};
}

Claim hamiltonian_does_not_converge(const Experiments& e, Level finest) {
  return {"hamiltonian-misses-travelling-wave", "Section 3.2",
          "(2.16) does not converge to the travelling wave.",
          "From Δx = 2^-10 on, the distance from the exact solution grows at every refinement.",
          travelling_study(e, {hamiltonian}, 10, finest, rises)};
}

Claim second_order(const Experiments& e) {
  Measured orders(round_off);
  for (const Scheme scheme : {vw_conservative, riemann_conservative, hamiltonian}) {
    std::vector<Recipe<double>> errors;
    for (Level level = 4; level <= 7; ++level)
      errors.push_back(e.distance_to_averaged_reference(pulse(scheme, level, 1), vw_conservative));
    orders.add("order of " + equation(scheme), then(gather(errors), [](const Values& by_grid) {
                 return fitted_order(Values{8, 4, 2, 1}, by_grid);
               }));
  }
  return {.id = "conservative-schemes-are-second-order",
          .origin = "ours",
          .statement = "The conservative schemes are second order while the solution is smooth.",
          .criterion =
              "At T = 1, against the reference solution averaged over each cell, the order "
              "fitted to Δx = 2^-4 to 2^-7 is within 0.1 of 2.",
          .recipe = orders.require_all_between(1.9, 2.1),
          .remark =
              "Table 3.1 shows first order because repeating coarse values onto the fine grid "
              "is itself a first-order error."};
}

}  // namespace

Suite claims(const Settings& settings) {
  const Experiments e(settings);
  const Reach finest = reach(settings.tier);
  std::vector<Claim> all = energy_theorems(settings);
  all.insert(
      all.end(),
      {one_limit_while_smooth(e, finest.pulse_early), converges_to_own_kind(e, finest.pulse_late),
       limits_differ(e, finest.pulse_late), travelling_wave_converges(e, finest.travelling),
       hamiltonian_does_not_converge(e, finest.travelling),
       limit_independent_of_kappa(e, finest.pulse_late),
       a_fifth_of_the_energy(e, finest.pulse_late), second_order(e)});
  Suite suite = suite_with_baseline(
      settings, "wave1d", "claims", "Claims",
      "The paper's theorems and conclusions, by criteria of our own. Finite grids give "
      "evidence about a limit, not proof.");
  suite.claims = std::move(all);
  return suite;
}

}  // namespace reprove::wave1d
