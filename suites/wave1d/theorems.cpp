// The energy identities, tested on the plain schemes.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/problems.hpp"
#include "reprove/solvers/wave1d/schemes.hpp"
#include "reprove/solvers/wave1d/variables.hpp"
#include "reprove/suites/common/measured.hpp"
#include "reprove/suites/wave1d/experiments.hpp"
#include "reprove/suites/wave1d/family.hpp"
#include "reprove/suites/wave1d/jobs.hpp"

namespace reprove::wave1d {
namespace {

constexpr int random_states = 200;
constexpr double noise = 1e-13;

State random_state(const Discretisation& d, std::mt19937_64& random) {
  State y = zero_state(d);
  // From the raw bits: the standard's distributions differ between libraries.
  for (double& value : y) value = 6 * std::ldexp(static_cast<double>(random() >> 11U), -53) - 3;
  fill_ghost_cells(d, y);
  return y;
}

// dE/dt, over the sum of the sizes of its terms.
double relative_energy_rate(const Discretisation& d, const State& y) {
  State rate = zero_state(d);
  SemiDiscrete{d}(y, rate);
  double sum = 0;
  double size = 0;
  for (Index j = 0; j < d.cells; ++j) {
    const Field u = field(d, y, 0);
    const Field u_t = field(d, rate, 0);
    const double Du = central_difference(u, j, d.dx);
    const double w_w_t =  // (2.16) has no w, so c^2 (D u)^2 / 2 is differentiated
        d.scheme == Scheme::hamiltonian
            ? d.material.c_c_prime(u[j]) * u_t[j] * Du * Du +
                  d.material.c_squared(u[j]) * Du * central_difference(u_t, j, d.dx)
            : w_at(d, y, j) * w_at(d, rate, j);
    const double v_v_t = v_at(d, y, j) * v_at(d, rate, j);
    sum += v_v_t + w_w_t;
    size += std::abs(v_v_t) + std::abs(w_w_t);
  }
  return sum / size;
}

Claim energy_theorem(const std::string& number, Scheme scheme, const Settings& settings) {
  const bool dissipates = is_dissipative(scheme);
  const auto compute = [scheme](const JobContext& /*progress*/) {
    std::mt19937_64 random(2013);
    Output output;
    for (int i = 0; i < random_states; ++i) {
      const Discretisation d = discretise({.scheme = scheme, .cells = 5 + i});
      output.arrays["rates"].push_back(relative_energy_rate(d, random_state(d, random)));
    }
    return output;
  };
  const Job job{fmt::format("wave1d {} energy rates", name(scheme)), code_version(settings), 1e-3,
                compute};
  const Recipe<double> worst{{job}, [dissipates](const Outputs& outputs) {
                               const auto [lowest, highest] =
                                   std::ranges::minmax(outputs[0]->array("rates"));
                               return dissipates ? highest : std::max(-lowest, highest);
                             }};
  Measured measured({.absolute = noise});
  measured.require(dissipates ? measured.add("highest relative rate", worst) < -noise
                              : measured.add("largest relative rate", worst) < noise);
  return {.id = fmt::format("{}-{}-energy", name(scheme), dissipates ? "loses" : "keeps"),
          .origin = Origin("Theorem " + number),
          .statement = fmt::format("The semi-discrete scheme {} {} its energy.", equation(scheme),
                                   dissipates ? "dissipates" : "conserves"),
          .criterion = fmt::format("On {} seeded random states, dE/dt over the sum of the sizes of "
                                   "its terms is {}.",
                                   random_states, dissipates ? "negative" : "within 1e-13 of zero"),
          .trial = measured};
}

Claim leapfrog_invariant(const Settings& settings) {
  const Case run{.stepper = Stepper::leapfrog, .cells = 480, .cfl = 0.4, .time = 10};
  const Kernel kernel = kernel_of(settings);
  const auto compute = [run, kernel](const JobContext& /*progress*/) {
    const Discretisation d = discretise(run);
    const auto leapfrog = integrator(kernel, d, initial_state(d, run.problem));
    Output output;
    for (std::int64_t n = 0; n < d.steps; ++n) {
      const State before = leapfrog->state();
      leapfrog->advance(1);
      const State& after = leapfrog->state();
      double sum = 0;
      for (Index j = 0; j < d.cells; ++j) {
        sum += v_at(d, before, j) * v_at(d, after, j) + w_at(d, before, j) * w_at(d, after, j);
      }
      output.arrays["products"].push_back(sum);
    }
    return output;
  };
  const Job job{describe(run) + " products of levels", code_version(settings), 1e-2, compute};
  const Recipe<double> drift{{job}, [](const Outputs& outputs) {
                               const auto [lowest, highest] =
                                   std::ranges::minmax(outputs[0]->array("products"));
                               return (highest - lowest) / highest;
                             }};
  Measured measured({.absolute = noise});
  return {.id = "leapfrog-keeps-product-energy",
          .origin = "Section 3.4",
          .statement = "Leapfrog with (2.4) conserves the sum of v[n] v[n+1] + w[n] w[n+1].",
          .criterion =
              "For the pulse at Δx = 2^-4, θ = 0.4, it varies by less than 1e-13, relative, "
              "over all steps to T = 10.",
          .trial = measured.require(measured.add("relative drift", drift) < noise)};
}

}  // namespace

std::vector<Claim> energy_theorems(const Settings& settings) {
  std::vector<Claim> claims;
  for (const Scheme scheme : all_schemes) {
    claims.push_back(energy_theorem(fmt::format("2.{}", claims.size() + 1), scheme, settings));
  }
  claims.push_back(leapfrog_invariant(settings));
  return claims;
}

}  // namespace reprove::wave1d
