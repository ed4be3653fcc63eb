// What section 3 concludes from its experiments. The criteria are ours. Finite grids give evidence
// about a limit, never proof.
#include <fmt/format.h>

#include <cmath>

#include "reprove/harness/analysis/order.hpp"
#include "reprove/suites/common/built_in.hpp"
#include "reprove/suites/common/measured.hpp"
#include "reprove/suites/wave1d/experiments.hpp"
#include "reprove/suites/wave1d/family.hpp"

namespace reprove::wave1d {
namespace {

using enum Scheme;

constexpr Tolerance round_off{.relative = round_off_spread};

/// A distance, in per cent, on ever finer grids.
class Refinement {
 public:
  /// Reports the finest value.
  Refinement(std::string name, Level coarsest, Level finest,
             const std::function<Recipe<double>(Level)>& at, Measured& measured)
      : name_(std::move(name)), finest_(finest), measured_(measured) {
    for (Level level = coarsest; level <= finest; ++level) values.emplace_back(at(level));
    last =
        measured.add(fmt::format("{} at {}", name_, spacing(finest)), values.back(), Unit::percent);
  }

  Quantity report(std::string_view what, const Quantity& summary, Unit unit = Unit::none) {
    return measured_.add(fmt::format("{} to {}: {}", name_, spacing(finest_), what), summary, unit);
  }

  Condition falls() { return report("largest ratio", largest_of(ratios_of(values))) < 1; }
  Condition rises() { return report("least ratio", least_of(ratios_of(values))) > 1; }

  Quantities values;
  Quantity last = 0;

 private:
  std::string name_;
  Level finest_;
  Measured& measured_;
};

Scheme own_kind(Scheme scheme) { return is_dissipative(scheme) ? vw_dissipative : vw_conservative; }
Scheme other_kind(Scheme scheme) {
  return is_dissipative(scheme) ? vw_conservative : vw_dissipative;
}

Refinement pulse_distances(const Experiments& e, Scheme scheme, Scheme reference, double time,
                           Level coarsest, Level finest, Measured& measured) {
  return {
      fmt::format("{} from reference {}", equation(scheme), equation(reference)), coarsest, finest,
      [&](Level level) { return e.distance_to_reference(pulse(scheme, level, time), reference); },
      measured};
}

Claim one_limit_while_smooth(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const Scheme scheme : all_schemes) {
    Refinement distances = pulse_distances(e, scheme, other_kind(scheme), 1, 2, finest, measured);
    measured.require(distances.falls() && distances.last < 0.2);
  }
  return {"one-limit-while-smooth", "Section 3.1", "At T = 1 all five schemes have the same limit.",
          "Each scheme's distance from the reference solution of the other kind falls at every "
          "refinement and ends below 0.2%.",
          measured};
}

Claim converges_to_own_kind(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const Scheme scheme : all_schemes)
    measured.require(pulse_distances(e, scheme, own_kind(scheme), 10, 4, finest, measured).falls());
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
    Refinement distances = pulse_distances(e, scheme, other_kind(scheme), 10, 4, finest, measured);
    measured.require(distances.report("least", least_of(distances.values), Unit::percent) > 50);
  }
  return {"two-limits-after-singularity", "Section 3.1",
          "At T = 10 the conservative and the dissipative limit differ.",
          "From Δx = 2^-4 on, each scheme stays more than 50% from the reference solution of the "
          "other kind.",
          measured};
}

Case with_scheme(Scheme scheme, Case run) {
  run.scheme = scheme;
  return run;
}

void require_one_limit(const Experiments& e, Scheme scheme, double kappa, Level finest,
                       Measured& measured) {
  const auto distance = [&](Level level) {
    return e.distance_to_reference(with_scheme(scheme, viscous_pulse(kappa, level)),
                                   vw_dissipative);
  };
  Refinement distances(fmt::format("kappa = {}", kappa), 3, finest, distance, measured);
  Quantities risen;
  for (std::size_t i = 1; i < distances.values.size(); ++i)
    risen.push_back(where(distances.values[i] < distances.values[i - 1], 0, distances.values[i]));
  measured.require(distances.report("largest that did not fall", largest_of(risen), Unit::percent) <
                   5);
}

void require_a_fifth(const Experiments& e, Scheme scheme, double kappa, Level finest,
                     std::string_view prefix, Measured& measured) {
  const auto miss = [&](Level level) {
    return abs(measured.add(fmt::format("{}kappa = {} at {}", prefix, kappa, spacing(level)),
                            e.energy_ratio(with_scheme(scheme, viscous_pulse(kappa, level)))) -
               0.2);
  };
  const Quantity coarse = miss(finest - 1);
  const Quantity fine = miss(finest);
  measured.require(fine < coarse || fine <= 0.01);
}

Claim limit_independent_of_kappa(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const double kappa : kappas) require_one_limit(e, vw_dissipative, kappa, finest, measured);
  return {.id = "dissipative-limit-ignores-kappa",
          .origin = "Section 3.3",
          .statement = "The dissipative limit does not depend on κ.",
          .criterion =
              "From Δx = 2^-3 on, the distance from the dissipative reference solution "
              "falls at every refinement, or is below 5%, for every κ.",
          .trial = measured,
          .remark =
              "A trend only: several distances are still large. For κ = 0.05 and 0.1 the "
              "distance rises again on the finest grids, which have less viscosity (κ Δx) "
              "than the reference solution itself; the 5% allows for that."};
}

Claim a_fifth_of_the_energy(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const double kappa : kappas) require_a_fifth(e, vw_dissipative, kappa, finest, "", measured);
  return {"dissipative-limit-keeps-a-fifth", "Section 3.3",
          "The dissipative limit keeps about 0.2 of the energy, whatever κ.",
          "For every κ, the last refinement brings the energy ratio closer to 0.2, or leaves it "
          "within 0.01 of 0.2.",
          measured};
}

Claim riemann_sweep(const Experiments& e, Level finest) {
  Measured measured(round_off);
  for (const double kappa : {0.01, 0.1, 1.0, 10.0}) {
    require_one_limit(e, riemann_dissipative, kappa, finest, measured);
    require_a_fifth(e, riemann_dissipative, kappa, finest, "energy, ", measured);
  }
  return {.id = "riemann-limit-ignores-kappa",
          .origin = ours("Section 3.3, footnote 1"),
          .statement = "With κ scaling its viscosity, (2.12) has that same dissipative limit.",
          .criterion = "Both criteria above, for κ = 0.01, 0.1, 1 and 10.",
          .trial = measured,
          .remark = "The paper gives (2.12) its κ, but shows results only for (2.6)."};
}

/// The criterion is asked of each scheme's distances from the travelling wave, at both times.
Measured travelling_study(const Experiments& e, const std::vector<Scheme>& schemes, Level coarsest,
                          Level finest, const std::function<Condition(Refinement&)>& criterion) {
  Measured measured(round_off);
  for (const Scheme scheme : schemes) {
    for (const auto& run : {std::pair(0.5, 0.2), std::pair(1.0, 0.4)}) {
      const auto at = [&](Level level) {
        return e.distance_to_exact(travelling(scheme, level, run.first, run.second));
      };
      Refinement distances(fmt::format("{}, T = {},", equation(scheme), run.first), coarsest,
                           finest, at, measured);
      measured.require(criterion(distances));
    }
  }
  return measured;
}

Claim travelling_wave_converges(const Experiments& e, Level finest) {
  const auto falls_slowly = [](Refinement& distances) {
    const Condition always_falls = distances.falls();
    return always_falls &&
           distances.report("last ratio", ratios_of(distances.values).back()) > std::sqrt(0.5);
  };
  return {.id = "first-order-systems-approach-travelling-wave",
          .origin = "Section 3.2",
          .statement = "(2.4), (2.6), (2.11) and (2.12) converge to the travelling wave, slowly.",
          .criterion =
              "The distance from the exact solution falls at every refinement, at the last "
              "with an order below 1/2.",
          .trial = travelling_study(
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
          travelling_study(e, {hamiltonian}, 10, finest, &Refinement::rises)};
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
          .origin = ours(),
          .statement = "The conservative schemes are second order while the solution is smooth.",
          .criterion =
              "At T = 1, against the reference solution averaged over each cell, the order "
              "fitted to Δx = 2^-4 to 2^-7 is within 0.1 of 2.",
          .trial = orders.require_all_between(1.9, 2.1),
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
       a_fifth_of_the_energy(e, finest.pulse_late), riemann_sweep(e, finest.pulse_late),
       second_order(e)});
  for (Claim& claim : stepper_claims(settings)) all.push_back(std::move(claim));
  Suite suite = suite_with_baseline(
      settings, "wave1d", "claims", "Claims",
      "The paper's theorems and conclusions, by criteria of our own. Finite grids give "
      "evidence about a limit, not proof.");
  suite.claims = std::move(all);
  expect_as_printed({{"leapfrog-is-best-at-large-steps", ClaimVerdict::refuted}}, suite);
  return suite;
}

}  // namespace reprove::wave1d
