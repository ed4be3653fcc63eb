// Perturbed waves: chapter 6, and sections 7.2.2 and 7.2.3.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/suites/burgers/experiments.hpp"
#include "reprove/suites/burgers/family.hpp"

namespace reprove::burgers {
namespace {

using enum Scheme;
using enum ClaimVerdict;

Claim global_convergence() {
  Measured measured(round_off_spread);
  for (const Data data : {blob_data,
                          zero_area_data,
                          {"blob in σ", "uw_", "sw_ + 0.5*blob(-2,2)"},
                          {"wide tanh", "-tanh(x/4)", "0"},
                          step_data}) {
    std::vector<Recipe<double>> orders;
    std::vector<Recipe<double>> offsets;
    for (const Scheme scheme : {lw, fv, moc}) {
      if (scheme == moc && data.u0 == step_data.u0) continue;  // its characteristics cross at once
      const Case run = scaled(scheme, 2, data, 40, 40, 60);
      orders.push_back(order(error(scaled(scheme, 2, data, 40, 20, 60)), error(run)));
      offsets.push_back({{solve_job(run)}, [](const Outputs& outputs) {
                           const Values& x = outputs[0]->array("x");
                           return std::abs(crossing(x, outputs[0]->array("u"), 0) -
                                           crossing(x, outputs[0]->array("uw"), 0));
                         }});
    }
    const Quantity least_order =
        measured.add(fmt::format("{}, least order", data.name),
                     then(gather(orders), [](const Values& all) { return std::ranges::min(all); }));
    const Quantity largest_offset = measured.add(
        fmt::format("{}, largest offset", data.name),
        then(gather(offsets), [](const Values& all) { return std::ranges::max(all); }));
    measured.require(least_order >= 0.85 && largest_offset <= 1e-3);
  }
  return {"data-tend-to-the-equal-area-wave",
          "Section 6.1",
          "Any data tend to the wave with the same area.",
          "For A = 2, at t = 60, LW, FV and MOC are centred within 10^-3 of it. What error is left "
          "has order 0.85 or more, from xprec = 20 to 40.",
          measured,
          holds,
          "For these five data, which is no proof. MOC cannot start from the step."};
}

Claim area_is_conserved() {
  Measured drifts(round_off_spread);
  for (const Scheme scheme : {fv, lw, moc}) {
    const Quantity area = value_of(solve_job(scaled(scheme, 2, blob_data, 40, 20, 5)), "area");
    drifts.require(drifts.add(label(scheme), abs(area)) < (scheme == fv ? 1e-11 : 1e-5));
  }
  return {"perturbation-keeps-its-area", "(6.4)", "The area of the perturbation of u is constant.",
          "By t = 5, with xprec = 20, it drifts by under 10^-11 with FV and 10^-5 with the others.",
          drifts};
}

/// The most that an energy climbs above its lowest value so far, as a fraction of that.
Recipe<double> rise(const Case& run, const char* energy) {
  return {{solve_job(run)}, [energy](const Outputs& outputs) {
            double lowest = HUGE_VAL;
            double largest = 0;
            for (const double value : outputs[0]->array(energy)) {
              lowest = std::min(lowest, value);
              largest = std::max(largest, value / lowest - 1);
            }
            return largest;
          }};
}

Measured blob_rises(const Values& values_of_A) {
  Measured rises(round_off_spread);
  for (const double A : values_of_A)
    rises.add(fmt::format("A = {}", A), rise(perturbed(A, far_blob), "E1"), Unit::fraction);
  return rises.require_all_between(0, 1e-3);
}

std::map<std::string, Quantity> add_rises(const Case& run, Measured& measured) {
  std::map<std::string, Quantity> rise_of;
  for (const char* energy : {"E1", "E2", "E3", "E4"})
    rise_of.emplace(energy, measured.add(energy, rise(run, energy), Unit::fraction));
  return rise_of;
}

Claim sinusoid() {
  Measured rises(round_off_spread);
  const auto rise_of = add_rises(perturbed(2, far_sinusoid), rises);
  return {"sinusoid-raises-only-the-first-energy", assuming({"experiments"}, "Figures 7.9, 7.10"),
          "For a sinusoid E1 is not monotone, but E2, in the Riemann invariants, is.",
          "For A = 2, E1 rises by over 10%, and E2 by under 0.1%.",
          rises.require(rise_of.at("E1") > 0.1 && rise_of.at("E2") < 1e-3)};
}

Claim exponential_bound() {
  const auto over_the_bound = [](const Outputs& outputs) {
    const Values& energy = outputs[0]->array("E1");
    const Values& time = outputs[0]->array("time");
    double most = 0;
    for (std::size_t k = 0; k < time.size(); ++k)
      most = std::max(most, energy[k] / energy[0] * std::exp(time[k] / 2));
    return most;
  };
  Measured measured(round_off_spread);
  measured.add("largest E1 exp(t/2) / E1(0)",
               Recipe<double>{{solve_job(perturbed(2, far_sinusoid))}, over_the_bound});
  return {"first-energy-has-an-exponential-bound", assuming({"experiments"}, "Figure 7.9"),
          "For that sinusoid, E1 stays below a decaying exponential.",
          "Up to t = 10 it is below 2 E1(0) exp(−t/2).", measured.require_all_between(0, 2)};
}

Claim riemann_energy() {
  Case run = perturbed(2, "0.1*sin(pi*x/4) $-4,4$");
  Measured rises(round_off_spread);
  const Quantity coarse = add_rises(run, rises).at("E2");
  run.cells *= 2;
  const Quantity fine = rises.add("E2, xprec = 200", rise(run, "E2"), Unit::fraction);
  return {
      "riemann-energy-always-falls",
      "Sections 6.3 and 7.2.2",
      "E2 appears to fall for any perturbation.",
      "For e = 0.1 sin(πx/4) on [−4, 4] it rises by under 0.1%, with xprec = 100 or 200.",
      rises.require(coarse < 1e-3 || fine < 1e-3),
      refuted,
      "This perturbation lies on the wave's slope, where E2 starts at the rate −2 ∫ U′e² > 0. The "
      "thesis offers it as a conjecture from the cases that it tried."};
}

std::vector<Claim> energies() {
  const std::string never_rises =
      "With LW and xprec = 100, up to t = 10, it never rises 0.1% above an earlier value.";
  return {{"blob-energy-falls-near-A-1", assuming({"blob", "experiments"}, "Figure 7.8"),
           "For a blob, E1 = ∫ e² + δ² falls monotonically (A near 1).", never_rises,
           blob_rises({1.05})},
          {"blob-energy-falls-for-larger-A", ours("Figure 7.8"),
           "For a blob, E1 falls monotonically (larger A).", never_rises, blob_rises({1.25, 2}),
           refuted,
           "The thesis shows one blob and does not give its A, so its figure may well be right."},
          sinusoid(),
          exponential_bound(),
          riemann_energy()};
}

}  // namespace

std::vector<Claim> stability_claims() {
  std::vector<Claim> claims{global_convergence(), area_is_conserved()};
  for (const auto& group : {stream_claims(), energies()})
    claims.insert(claims.end(), group.begin(), group.end());
  return claims;
}

}  // namespace reprove::burgers
