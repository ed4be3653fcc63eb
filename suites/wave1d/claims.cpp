// What section 3 concludes from its experiments. The criteria are ours. Finite grids give evidence
// about a limit, never proof.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/tables/order.hpp"
#include "reprove/suites/wave1d/experiments.hpp"
#include "reprove/suites/wave1d/family.hpp"

namespace reprove::wave1d {
namespace {

using enum Scheme;

/// One quantity on ever finer grids.
struct Refinement {
  std::string name;
  Level finest = 0;
  std::vector<double> values;

  [[nodiscard]] double last() const { return values.back(); }
  [[nodiscard]] bool always_falls() const {
    return std::ranges::adjacent_find(values, std::less_equal()) == values.end();
  }
  [[nodiscard]] Measure measure() const {
    return {fmt::format("{} at {}", name, spacing(finest)), last(), {.relative = round_off_spread}};
  }
};
using Studies = std::vector<Recipe<Refinement>>;

template <class MakeRecipe>
Recipe<Refinement> refine(const std::string& name, Level coarsest, Level finest, MakeRecipe at) {
  std::vector<Recipe<double>> grids;
  for (Level level = coarsest; level <= finest; ++level) grids.push_back(at(level));
  return then(gather(grids), [=](std::vector<double> values) {
    return Refinement{name, finest, std::move(values)};
  });
}

/// The claim holds if every study meets the criterion; its measures are their finest values.
Recipe<Finding> for_all(const Studies& studies,
                        const std::function<bool(const Refinement&)>& criterion) {
  return then(gather(studies), [criterion](const std::vector<Refinement>& refinements) {
    Finding finding{holds_if(std::ranges::all_of(refinements, criterion))};
    for (const Refinement& refinement : refinements)
      finding.measures.push_back(refinement.measure());
    return finding;
  });
}

Recipe<Refinement> pulse_study(Experiments& e, Scheme scheme, Scheme reference, double time,
                               Level coarsest, Level finest) {
  return refine(fmt::format("{} from reference {}", equation(scheme), equation(reference)),
                coarsest, finest, [&](Level level) {
                  return e.distance_to_reference(e.pulse(scheme, level, time), reference);
                });
}

Claim one_limit_while_smooth(Experiments& e, Level finest) {
  Studies studies;
  for (const Scheme scheme : all_schemes) {
    const Scheme other_kind = is_dissipative(scheme) ? vw_conservative : vw_dissipative;
    studies.push_back(pulse_study(e, scheme, other_kind, 1, 2, finest));
  }
  return {"one-limit-while-smooth", "Section 3.1", "At T = 1 all five schemes have the same limit.",
          "Each scheme's distance from the reference solution of the other kind falls at every "
          "refinement and ends below 0.2%.",
          for_all(studies, [](const Refinement& r) { return r.always_falls() && r.last() < 0.2; })};
}

Claim converges_to_own_kind(Experiments& e, Level finest) {
  Studies studies;
  for (const Scheme scheme : all_schemes) {
    const Scheme own_kind = is_dissipative(scheme) ? vw_dissipative : vw_conservative;
    studies.push_back(pulse_study(e, scheme, own_kind, 10, 4, finest));
  }
  return {
      "each-kind-has-a-limit", "Section 3.1",
      "At T = 10 the conservative schemes share one limit, and the dissipative schemes share one.",
      "From Δx = 2^-4 on, each scheme's distance from the reference solution of its own kind "
      "falls at every refinement.",
      for_all(studies, &Refinement::always_falls)};
}

Claim limits_differ(Experiments& e, Level finest) {
  Studies studies;
  for (const Scheme scheme : all_schemes) {
    const Scheme other_kind = is_dissipative(scheme) ? vw_conservative : vw_dissipative;
    studies.push_back(pulse_study(e, scheme, other_kind, 10, 4, finest));
  }
  return {"two-limits-after-singularity", "Section 3.1",
          "At T = 10 the conservative and the dissipative limit differ.",
          "From Δx = 2^-4 on, each scheme stays more than 50% from the reference solution of the "
          "other kind.",
          for_all(studies, [](const Refinement& r) { return std::ranges::min(r.values) > 50; })};
}

Claim limit_independent_of_kappa(Experiments& e, Level finest) {
  Studies studies;
  for (const double kappa : kappas) {
    studies.push_back(refine(fmt::format("kappa = {}", kappa), 3, finest, [&](Level level) {
      return e.distance_to_reference(e.viscous_pulse(kappa, level), vw_dissipative);
    }));
  }
  const auto approaches = [](const Refinement& r) {
    return std::ranges::adjacent_find(r.values, [](double coarse, double fine) {
             return fine >= coarse && fine >= 5;
           }) == r.values.end();
  };
  return {.id = "dissipative-limit-ignores-kappa",
          .origin = "Section 3.3",
          .statement = "The dissipative limit does not depend on κ.",
          .criterion =
              "From Δx = 2^-3 on, the distance from the dissipative reference solution "
              "falls at every refinement, or is below 5%, for every κ.",
          .recipe = for_all(studies, approaches),
          .remark =
              "A trend only: several distances are still large. For κ = 0.05 and 0.1 the "
              "distance rises again on the finest grids, which have less viscosity (κ Δx) "
              "than the reference solution itself; the 5% allows for that."};
}

Claim a_fifth_of_the_energy(Experiments& e, Level finest) {
  Studies studies;
  for (const double kappa : kappas) {
    studies.push_back(
        refine(fmt::format("kappa = {}", kappa), finest - 1, finest,
               [&](Level level) { return e.energy_ratio(e.viscous_pulse(kappa, level)); }));
  }
  return {"dissipative-limit-keeps-a-fifth", "Section 3.3",
          "The dissipative limit keeps about 0.2 of the energy, whatever κ.",
          "For every κ, the last refinement brings the energy ratio closer to 0.2, or leaves it "
          "within 0.01 of 0.2.",
          for_all(studies, [](const Refinement& r) {
            return std::abs(r.last() - 0.2) < std::max(0.01, std::abs(r.values[0] - 0.2));
          })};
}

Studies travelling_studies(Experiments& e, const std::vector<Scheme>& schemes, Level coarsest,
                           Level finest) {
  Studies studies;
  for (const Scheme scheme : schemes) {
    for (const auto& run : {std::pair(0.5, 0.2), std::pair(1.0, 0.4)}) {
      const auto at = [&](Level level) {
        return e.distance_to_exact(e.travelling(scheme, level, run.first, run.second));
      };
      studies.push_back(
          refine(fmt::format("{}, T = {},", equation(scheme), run.first), coarsest, finest, at));
    }
  }
  return studies;
}

Claim travelling_wave_converges(Experiments& e, Level finest) {
  const auto slowly = [](const Refinement& r) {
    return r.always_falls() && r.last() > r.values[r.values.size() - 2] / std::sqrt(2.0);
  };
  return {.id = "first-order-systems-approach-travelling-wave",
          .origin = "Section 3.2",
          .statement = "(2.4), (2.6), (2.11) and (2.12) converge to the travelling wave, slowly.",
          .criterion =
              "The distance from the exact solution falls at every refinement, at the last "
              "with an order below 1/2.",
          .recipe = for_all(
              travelling_studies(
                  e, {vw_conservative, vw_dissipative, riemann_conservative, riemann_dissipative},
                  5, finest),
              slowly),
          .remark =
              "Weak evidence for the conservative schemes at T = 0.5, where the distance "
              "hardly moves on the finest grids."};
}

Claim hamiltonian_does_not_converge(Experiments& e, Level finest) {
  return {"hamiltonian-misses-travelling-wave", "Section 3.2",
          "(2.16) does not converge to the travelling wave.",
          "From Δx = 2^-10 on, the distance from the exact solution grows at every refinement.",
          for_all(travelling_studies(e, {hamiltonian}, 10, finest), [](const Refinement& r) {
            return std::ranges::adjacent_find(r.values, std::greater_equal()) == r.values.end();
          })};
}

Claim second_order(Experiments& e) {
  Studies studies;
  for (const Scheme scheme : {vw_conservative, riemann_conservative, hamiltonian}) {
    studies.push_back(refine(equation(scheme), 4, 7, [&](Level level) {
      return e.distance_to_averaged_reference(e.pulse(scheme, level, 1), vw_conservative);
    }));
  }
  const auto judge = [](const std::vector<Refinement>& refinements) {
    constexpr std::array steps{8.0, 4.0, 2.0, 1.0};
    Finding finding{ClaimVerdict::holds};
    for (const Refinement& r : refinements) {
      const double order = fitted_order(steps, r.values);
      finding.measures.push_back({"order of " + r.name, order, {.relative = round_off_spread}});
      if (std::abs(order - 2) > 0.1) finding.verdict = ClaimVerdict::refuted;
    }
    return finding;
  };
  return {.id = "conservative-schemes-are-second-order",
          .origin = "ours",
          .statement = "The conservative schemes are second order while the solution is smooth.",
          .criterion =
              "At T = 1, against the reference solution averaged over each cell, the order "
              "fitted to Δx = 2^-4 to 2^-7 is within 0.1 of 2.",
          .recipe = then(gather(studies), judge),
          .remark =
              "Table 3.1 shows first order because repeating coarse values onto the fine grid "
              "is itself a first-order error."};
}

}  // namespace

Suite claims(const Settings& settings) {
  Experiments e(settings);
  const Reach finest = reach(settings.tier);
  std::vector<Claim> all = energy_theorems(settings);
  all.insert(
      all.end(),
      {one_limit_while_smooth(e, finest.pulse_early), converges_to_own_kind(e, finest.pulse_late),
       limits_differ(e, finest.pulse_late), travelling_wave_converges(e, finest.travelling),
       hamiltonian_does_not_converge(e, finest.travelling),
       limit_independent_of_kappa(e, finest.pulse_late),
       a_fifth_of_the_energy(e, finest.pulse_late), second_order(e)});
  return {.id = "wave1d/claims",
          .title = "Claims",
          .caption =
              "The paper's theorems and conclusions, by criteria of our own. Finite grids give "
              "evidence about a limit, not proof.",
          .baseline = baseline_file(settings, "claims"),
          .claims = std::move(all)};
}

}  // namespace reprove::wave1d
