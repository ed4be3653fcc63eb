// What section 3.4 concludes from Table 3.9. The criteria are ours.
#include <fmt/format.h>

#include "reprove/suites/common/measured.hpp"
#include "reprove/suites/wave1d/experiments.hpp"
#include "reprove/suites/wave1d/family.hpp"

namespace reprove::wave1d {
namespace {

using enum Stepper;

constexpr Tolerance absolute_round_off{.absolute = round_off_spread};
constexpr Level first_level = 2;

Quantity energy_change(const Experiments& e, Stepper stepper, Level level, double cfl) {
  return e.energy_ratio(stepper_trial(stepper, level, cfl)) - 1;
}

Claim leapfrog_is_best(const Experiments& e, Level finest) {
  Measured measured(absolute_round_off);
  Quantity lead = 0;
  for (Level level = first_level; level <= finest; ++level) {
    const auto miss = [&](Stepper stepper) { return abs(energy_change(e, stepper, level, 0.4)); };
    const Quantity own =
        measured.add("leapfrog at " + spacing(level), miss(leapfrog), Unit::fraction);
    const Quantity others =
        measured.add("best other at " + spacing(level),
                     least_of({miss(ssprk2), miss(ssprk3), miss(rk4)}), Unit::fraction);
    lead = lead + where(own < others, 1, -1);
  }
  return {.id = "leapfrog-is-best-at-large-steps",
          .origin = assuming({"half-step-leapfrog"}, "Section 3.4"),
          .statement = "At θ = 0.4 leapfrog keeps the energy best.",
          .criterion = "On most of the grids of Table 3.9, it changes the energy least.",
          .trial = measured.require(lead > 0),
          .remark =
              "With half the step of the others, as the table suggests. With the same step it "
              "wins only on the finest grids."};
}

Claim ssprk_changes_energy(const Experiments& e, Level finest) {
  Measured measured(absolute_round_off);
  const auto change = [&](Stepper stepper) {
    return measured.add(fmt::format("{} at {}", name(stepper), spacing(finest)),
                        energy_change(e, stepper, finest, 0.4), Unit::fraction);
  };
  measured.require(change(ssprk2) > 0.1);
  measured.require(change(ssprk3) < -0.1);
  return {"ssprk-gains-or-loses-energy", "Section 3.4",
          "At θ = 0.4 SSPRK2 produces much energy, and SSPRK3 dissipates much.",
          "On the finest grid each changes it by over 10%, in that direction.", measured};
}

Claim rk4_is_adequate(const Experiments& e, Level finest) {
  Measured changes(absolute_round_off);
  for (Level level = first_level; level <= finest; ++level)
    changes.add("RK4 at " + spacing(level), energy_change(e, rk4, level, 0.1), Unit::fraction);
  return {"rk4-is-adequate-at-small-steps", "Section 3.4",
          "At a lower θ, RK4 keeps the energy adequately.",
          "At θ = 0.1 it changes the energy by under 0.1% on every grid.",
          changes.require_all_between(-1e-3, 1e-3)};
}

}  // namespace

std::vector<Claim> stepper_claims(const Settings& settings) {
  const Experiments e(settings);
  constexpr Level finest = 8;
  return {leapfrog_is_best(e, finest), ssprk_changes_energy(e, finest), rk4_is_adequate(e, finest)};
}

}  // namespace reprove::wave1d
