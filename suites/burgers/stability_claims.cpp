// Perturbed waves: chapter 6, and sections 7.2.2 and 7.2.3.
#include <fmt/format.h>

#include <algorithm>
#include <numbers>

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

constexpr Model stream{1, 1, 2};

// One wavelength of the first mode, with the stress that goes with it.
Job plane_wave(Scheme scheme, double k) {
  const std::complex<double> ik(0, k);
  const std::complex<double> stress =
      (plane_wave_rates(stream, stream.c(), k)[0] + ik * stream.c()) / ik;
  return solve_job({.scheme = scheme,
                    .model = stream,
                    .u0 = fmt::format("c + 1e-6*cos({}*x)", k),
                    .s0 = fmt::format("1e-6*(({0:.12})*cos({2}*x) - ({1:.12})*sin({2}*x))",
                                      stress.real(), stress.imag(), k),
                    .domain = {0, 2 * std::numbers::pi / k},
                    .cells = 1024,
                    .time = 4,
                    .is_periodic = true,
                    .frames = 20});
}

std::vector<Claim> plane_waves() {
  constexpr Tolerance small_signal{.absolute = 1e-6};  // an amplitude of 1e-6 on a stream of 1
  Measured misses(small_signal);
  for (const double k : {0.25, 2.0}) {
    for (const Scheme scheme : {lw, fv}) {
      const Job job = plane_wave(scheme, k);
      misses.add(
          fmt::format("{}, k = {}", label(scheme), k),
          Recipe<double>{{job}, [k](const Outputs& outputs) {
                           const std::complex rate(-outputs[0]->value("decay"),
                                                   outputs[0]->value("frequency"));
                           return std::abs(rate - plane_wave_rates(stream, stream.c(), k)[0]);
                         }});
    }
  }
  Measured decays(small_signal);
  std::map<double, Quantity> decay;
  for (const double k : {0.25, 1.0, 2.0, 4.0})
    decay.emplace(k, decays.add(fmt::format("k = {}", k), value_of(plane_wave(lw, k), "decay")));
  return {{"plane-waves-follow-the-eigenvalues", "Section 7.2.3",
           "Small plane waves decay and oscillate as the eigenvalues say.",
           "For A = 2, the complex rate up to t = 4 is within 0.01 of the eigenvalue.",
           misses.require_all_between(0, 0.01)},
          {"shorter-waves-decay-faster", "Section 7.2.3", "Plane waves decay faster as k grows.",
           "With LW the rate at k = 4 exceeds that at k = 1 by 0.02.",
           decays.require(decay.at(4) > decay.at(1) + 0.02), refuted,
           "Only while 4Ak² < 1. Beyond that the eigenvalues give the rate 1/2 for every k."}};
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

std::vector<Claim> energies() {
  const auto blob_rises = [](const Values& values_of_A) {
    Measured rises(round_off_spread);
    for (const double A : values_of_A)
      rises.add(fmt::format("A = {}", A), rise(perturbed(A, far_blob), "E1"));
    return rises.require_all_between(0, 1e-3);
  };
  const auto all_rises = [](const char* e, auto criterion) {
    Measured rises(round_off_spread);
    std::map<std::string, Quantity> rise_of;
    for (const char* energy : {"E1", "E2", "E3", "E4"})
      rise_of.emplace(energy, rises.add(energy, rise(perturbed(2, e), energy)));
    return rises.require(criterion(rise_of));
  };
  const std::string never_rises =
      "With LW and xprec = 100, up to t = 10, it never rises 0.1% above an earlier value.";
  return {
      {"blob-energy-falls-near-A-1", "Figure 7.8",
       "For a blob, E1 = ∫ e² + δ² falls monotonically (A near 1).", never_rises,
       blob_rises({1.05})},
      {"blob-energy-falls-for-larger-A", "Figure 7.8",
       "For a blob, E1 falls monotonically (larger A).", never_rises, blob_rises({1.25, 2}),
       refuted, "The thesis gives neither A nor the blob, so its figure may well be right."},
      {"sinusoid-raises-only-the-first-energy", "Figures 7.9, 7.10",
       "For a sinusoid E1 is not monotone, but E2, in the Riemann invariants, is.",
       "For A = 2, E1 rises by over 10%, and E2 by under 0.1%.",
       all_rises(
           far_sinusoid,
           [](const auto& rise_of) { return rise_of.at("E1") > 0.1 && rise_of.at("E2") < 1e-3; })},
      {"riemann-energy-always-falls", "Section 7.2.2", "E2 falls for every perturbation.",
       "It rises by under 0.1% for e = 0.1 sin(πx/4) on [−4, 4].",
       all_rises("0.1*sin(pi*x/4) $-4,4$",
                 [](const auto& rise_of) { return rise_of.at("E2") < 1e-3; }),
       refuted,
       "This perturbation lies on the wave's slope, where E2 starts at the rate −2 ∫ U′e² > 0. The "
       "thesis reports only the cases that it tried."}};
}

}  // namespace

std::vector<Claim> stability_claims() {
  std::vector<Claim> claims{global_convergence(), area_is_conserved()};
  for (const auto& group : {plane_waves(), energies()})
    claims.insert(claims.end(), group.begin(), group.end());
  return claims;
}

}  // namespace reprove::burgers
