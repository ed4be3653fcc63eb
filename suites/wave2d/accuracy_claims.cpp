// Energy in time, orders and efficiency.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/suites/common/measured.hpp"
#include "reprove/suites/wave2d/experiments.hpp"
#include "reprove/suites/wave2d/family.hpp"

namespace reprove::wave2d {
namespace {

using enum Scheme;

Recipe<double> order_to_128(const Experiments& e, Case run, bool pointwise = false) {
  Case coarse = run;
  coarse.cells = 64;
  run.cells = 128;
  return order(e.error(coarse, pointwise), e.error(run, pointwise));
}

Measured dg_orders(const Experiments& e, Scheme scheme, const Values& by_degree, double tolerance) {
  Measured orders(round_off_spread);
  for (const Method method : dg_methods(scheme)) {
    const Quantity found =
        orders.add(method.label(), order_to_128(e, e.gaussian(method, 128, 0.1)));
    orders.require(within(tolerance, found, by_degree.at(method.degree)));
  }
  return orders;
}

Recipe<double> largest_rise(const Experiments& e, const Case& run) {
  return {{e.job(run, Detail::every_step)}, [](const Outputs& outputs) {
            const auto& energies = outputs[0]->array("energies");
            double largest = -HUGE_VAL;
            for (std::size_t n = 1; n < energies.size(); ++n)
              largest = std::max(largest, energies[n] / energies[n - 1] - 1);
            return largest;
          }};
}

Claim energy_stays_flat(const Experiments& e) {
  Measured drifts(round_off_spread);
  for (const Method method : dg_methods(dg_conservative)) {
    Case run = e.gaussian(method, 32, 1);
    const auto drift = [&] { return abs(e.measure(run, "energy_ratio") - 1); };
    const Quantity at_full_step = drifts.add(method.label(), drift());
    run.cfl = 0.05;
    const Quantity at_half_step = drifts.add(method.label() + ", half the step", drift());
    drifts.require(at_full_step < 1e-5 && 20 * at_half_step < at_full_step);
  }
  return {"conservative-energy-stays-flat", "Figure 2",
          "With the fifth-order stepper, conservative DG keeps its energy.",
          "The relative drift at t = 1 is below 1e-5, and at least 20 times less at half the step.",
          drifts};
}

Claim energy_decays(const Experiments& e) {
  Measured measured(round_off_spread);
  const std::vector<Method> methods = dg_methods(dg_dissipative);
  for (const Method method : methods)
    measured.add(method.label() + ", E(1)/E(0)",
                 e.measure(e.gaussian(method, 32, 1), "energy_ratio"));
  for (const Method method : methods)
    measured.require(measured.add(method.label() + ", largest rise",
                                  largest_rise(e, e.gaussian(method, 32, 1))) < 0);
  return {"dissipative-energy-decays", of_dissipative_dg("Figure 2"),
          "Dissipative DG loses energy.", "The energy falls at every step, for each degree.",
          measured};
}

Claim printed_residual_is_first_order(const Experiments& e) {
  Measured orders(round_off_spread);
  for (const int degree : {1, 2}) {
    Case run = e.gaussian({dg_dissipative, degree}, 128, 0.1);
    run.residual = Residual::printed;
    orders.add(fmt::format("diss s={}, as printed", degree), order_to_128(e, run));
  }
  return {"printed-residual-gives-first-order",
          ours(),
          "With the residual as printed in (29), dissipative DG is only first order.",
          "For s = 1 and 2, the order from N = 64 to 128 is within 0.2 of 1.",
          orders.require_all_between(0.8, 1.2),
          ClaimVerdict::holds,
          "The paper reports optimal orders, so we take the sign for a misprint and not for what "
          "was computed."};
}

Claim exact_solution(const Experiments& e) {
  Measured orders(round_off_spread);
  const auto expect = [&](Method method, double expected) {
    const Quantity found =
        orders.add(method.label(), order(e.linear_error(method, 64), e.linear_error(method, 128)));
    orders.require(found >= expected - 0.3);
  };
  for (const Method method : dg_methods(dg_conservative)) expect(method, method.degree < 2 ? 1 : 3);
  for (const Method method : dg_methods(dg_dissipative)) expect(method, method.degree + 1);
  expect({hamiltonian}, 2);
  expect({fd_conservative}, 2);
  expect({fd_dissipative}, 1);
  return {"every-scheme-converges-to-the-linear-wave", ours(),
          "For α = β every scheme converges to the solution in closed form.",
          "From N = 64 to 128 the order is at most 0.3 below 1, 1, 3, 3 (conservative DG), s + 1 "
          "(dissipative DG), and 2, 2, 1.",
          orders};
}

Claim higher_degrees(const Experiments& e) {
  Measured measured(
      {.absolute = 1e-12, .relative = 1e-3});  // an error of 1e-12 has few sure digits
  for (const Scheme scheme : {dg_conservative, dg_dissipative}) {
    Quantities errors;
    for (const int degree : {3, 4, 5}) {
      const Method method{scheme, degree};
      const Recipe<double> error = e.linear_error(method, 64);
      errors.push_back(measured.add(method.label() + ", error", error));
      if (degree > 3)
        measured.require(measured.add(method.label(), order(e.linear_error(method, 32), error)) >
                         4.5);
    }
    measured.require(falls(errors));
  }
  const std::optional<Trial> trial = measured;
  return {"degrees-above-three-raise-the-order",
          of_dissipative_dg("Section 1.4"),
          "The DG schemes can be of arbitrarily high order.",
          "For α = β and s = 4 or 5, the order from N = 32 to 64 is over 4.5, and each degree "
          "leaves less error at N = 64 than the one before.",
          e.settings.tier == Tier::quick ? std::nullopt : trial,
          ClaimVerdict::holds,
          "The paper's experiments stop at s = 3; we halve its step (37) for each degree beyond. "
          "With dissipation at s = 4 the error is still large at N = 32, so that order is no "
          "asymptotic one."};
}

Claim high_order_pays(const Experiments& e) {
  Measured errors(round_off_spread);
  for (const Scheme scheme : {dg_conservative, dg_dissipative}) {
    const Quantity cubic = errors.add(Method{scheme, 3}.label() + ", N = 32",
                                      e.error(e.gaussian({scheme, 3}, 32, 0.5)));
    const Quantity constant = errors.add(Method{scheme, 0}.label() + ", N = 128",
                                         e.error(e.gaussian({scheme, 0}, 128, 0.5)));
    errors.require(cubic < constant);
  }
  return {"high-order-pays", of_dissipative_dg("Figure 7"), "A higher degree repays its cost.",
          "At t = 0.5, s = 3 with N = 32 has a smaller error than s = 0 with N = 128, which is "
          "four times the updates.",
          errors};
}

Claim linear_elements_do_not_pay(const Experiments& e) {
  Measured errors(round_off_spread);
  const auto error = [&](Method method) {
    return errors.add(method.label(), e.error(e.gaussian(method, 64, 0.5)));
  };
  const Quantity constant = error({dg_conservative, 0});
  const Quantity linear = error({dg_conservative, 1});
  return {"conservative-linear-elements-do-not-pay", "Figure 7",
          "Conservative DG costs more at s = 1 than at s = 0 for the same accuracy.",
          "At t = 0.5 and N = 64, four times the updates leave more than 0.63 of the error, which "
          "is what they leave when spent on a finer grid at s = 0.",
          errors.require(linear > 0.63 * constant)};
}

std::vector<Claim> stability_of_differences(const Experiments& e) {
  Measured energy(round_off_spread);
  for (const int cells : {32, 64, 128})
    energy.require(energy.add(fmt::format("largest rise, N = {}", cells),
                              largest_rise(e, e.standing(fd_dissipative, cells))) < 0);
  Measured ratios(round_off_spread);
  for (const int cells : {128, e.sizes.differences})
    ratios.add(fmt::format("E(4)/E(0), N = {}", cells),
               e.measure(e.standing(fd_conservative, cells), "energy_ratio"),
               amplified_energy_spread(cells));
  return {{"dissipative-differences-are-stable",
           assuming({"viscosity-in-2d"}, "Section 4.4 of Koley et al."),
           "(4.4) is stable at θ = 0.4.", "Its energy falls at every step to T = 4.", energy},
          {"leapfrog-is-stable-on-fine-grids", "Section 4.4 of Koley et al.",
           "(4.3) is stable at θ = 0.4, on fine grids.",
           "Its energy at T = 4 is within 10% of the initial one.",
           ratios.require_all_between(0.9, 1.1), ClaimVerdict::holds,
           "The paper has N = 2048. With N = 64 it blows up before T = 4."}};
}

}  // namespace

std::vector<Claim> accuracy_claims(const Experiments& e) {
  const Case hamiltonian_run = e.gaussian({hamiltonian}, 128, 0.1);
  Measured orders(round_off_spread);
  const Quantity cellwise = orders.add("cellwise", order_to_128(e, hamiltonian_run));
  orders.add("pointwise", order_to_128(e, hamiltonian_run, true));  // for the remark
  std::vector<Claim> claims{
      energy_stays_flat(e),
      energy_decays(e),
      {"conservative-odd-degrees-are-suboptimal", "Figure 6",
       "Conservative DG loses an order at odd degrees.",
       "From N = 64 to 128 the orders are within 0.35 of 1, 1, 3, 3.",
       dg_orders(e, dg_conservative, {1, 1, 3, 3}, 0.35)},
      {"dissipative-orders-are-optimal", of_dissipative_dg("Figure 6"),
       "Dissipative DG has order s + 1.", "From N = 64 to 128 the orders are within 0.3 of s + 1.",
       dg_orders(e, dg_dissipative, {1, 2, 3, 4}, 0.3), ClaimVerdict::holds,
       "Needs the corrected residual."},
      printed_residual_is_first_order(e),
      {"hamiltonian-is-first-order-cellwise", assuming({"norms"}, "Figure 6"),
       "The Hamiltonian scheme is first order.",
       "From N = 64 to 128 the order is within 0.15 of 1, with each value constant in its cell.",
       orders.require(within(0.15, cellwise, 1)), ClaimVerdict::holds,
       "The first order comes from the norm: at its grid points the scheme is second order."},
      exact_solution(e),
      higher_degrees(e),
      high_order_pays(e),
      linear_elements_do_not_pay(e)};
  for (Claim& claim : stability_of_differences(e)) claims.push_back(std::move(claim));
  return claims;
}

}  // namespace reprove::wave2d
