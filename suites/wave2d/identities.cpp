// What holds to round-off: the energy theorems, on the plain schemes, and two discrete invariants.
#include <fmt/format.h>

#include <random>
#include <utility>

#include "reprove/solvers/wave2d/integrator.hpp"
#include "reprove/solvers/wave2d/schemes.hpp"
#include "reprove/suites/common/measured.hpp"
#include "reprove/suites/wave2d/experiments.hpp"
#include "reprove/suites/wave2d/family.hpp"

namespace reprove::wave2d {
namespace {

using enum Scheme;

template <class Compute>
Recipe<double> small_job(const Experiments& e, const std::string& name, Compute compute) {
  const Job job{"wave2d " + name, code_version(e.settings), 0.01, [=](const JobContext&) {
                  return Output{{{"value", {compute()}}}};
                }};
  return {{job}, [](const Outputs& outputs) { return outputs[0]->value("value"); }};
}

double product(const Discretisation& d, Unknowns a, Unknowns b, Index n) {
  return a[1][n] * b[1][n] + d.alpha * a[2][n] * b[2][n] + d.beta * a[3][n] * b[3][n];
}

// The rates of p, v and w that (36) implies, through v and w as functions of u and its differences.
State hamiltonian_rates(const Discretisation& d, const State& y) {
  State rate(y.size());
  Hamiltonian{d}(y, rate);
  store_gradient(d.grid, rate);
  const auto [u, p, v, w] = fields(d.grid, y);
  const auto [u_t, p_t, v_t, w_t] = fields(d.grid, rate);
  for (Index n = 0; n < d.grid.nodes(); ++n) {
    const double X_t = v_t[n];
    const double Y_t = w_t[n];
    v_t[n] = std::cos(u[n]) * X_t + std::sin(u[n]) * Y_t - u_t[n] * w[n];
    w_t[n] = std::sin(u[n]) * X_t - std::cos(u[n]) * Y_t + u_t[n] * v[n];
  }
  return rate;
}

// What dissipative DG should lose: the right-hand side of (32), with alpha and beta restored.
double predicted_loss(const Discretisation& d, const State& y) {
  double loss = 0;
  for (const Roughness& cell : roughness(d, y)) loss += cell.viscosity * cell.dissipation;
  const Grid& grid = d.grid;
  const Unknowns z = fields(grid, y);
  const auto add_face = [&](Index minus, Index plus, auto speed, double weight) {
    const auto jump = [&](int field) { return std::pow(z[field][plus] - z[field][minus], 2); };
    const auto at = [&](Index n) { return (d.*speed)(std::cos(z[0][n]), std::sin(z[0][n])); };
    loss += grid.h * weight / 4 * std::max(at(minus), at(plus)) *
            (d.alpha * jump(1) + d.alpha * jump(2) + d.beta * jump(3));
  };
  for (Index cell = 0; cell < grid.cells * grid.cells; ++cell) {
    const Index i = cell % grid.cells;
    const Index j = cell / grid.cells;
    for (int k = 0; k < grid.side(); ++k) {
      const double rho = Basis::of_degree(grid.degree).rho.at(k);
      add_face(grid.index(i, j, grid.degree, k), grid.index(wrapped(i + 1, grid.cells), j, 0, k),
               &Discretisation::c, rho);
      add_face(grid.index(i, j, k, grid.degree), grid.index(i, wrapped(j + 1, grid.cells), k, 0),
               &Discretisation::b, rho);
    }
  }
  return loss;
}

// dE/dt on a random state, plus what it should lose if asked, over the sum of the sizes of its
// terms.
double relative_rate(const Discretisation& d, std::mt19937_64& random, bool less_prediction) {
  State y(field_count * d.grid.nodes());
  for (double& value : y) value = 4 * std::ldexp(static_cast<double>(random() >> 11U), -53) - 2;
  State rate(y.size());
  if (d.scheme == hamiltonian) {
    store_gradient(d.grid, y);
    rotate_gradient(d.grid, y);
    rate = hamiltonian_rates(d, y);
  } else {
    SemiDiscrete{d}(y, rate);
  }
  const auto term = [&](Index n) {
    return product(d, fields(d.grid, std::as_const(y)), fields(d.grid, std::as_const(rate)), n);
  };
  return (integral(d.grid, term) + (less_prediction ? predicted_loss(d, y) : 0)) /
         integral(d.grid, [&](Index n) { return std::abs(term(n)); });
}

enum class Rate { size, highest, size_less_prediction };

Recipe<double> worst_rate(const Experiments& e, Method method, Rate kind) {
  return small_job(
      e, fmt::format("{} energy rates {}", method.label(), static_cast<int>(kind)), [=] {
        std::mt19937_64 random(2017);
        double worst = -HUGE_VAL;
        for (int cells = 3; cells < 13; ++cells) {
          const Discretisation d =
              discretise({.scheme = method.scheme, .degree = method.degree, .cells = cells});
          const double rate = relative_rate(d, random, kind == Rate::size_less_prediction);
          worst = std::max(worst, kind == Rate::highest ? rate : std::abs(rate));
        }
        return worst;
      });
}

Claim energy_theorem(const Experiments& e, const Origin& origin, const std::string& subject,
                     const std::vector<Method>& methods) {
  const Scheme scheme = methods[0].scheme;
  const bool loses = is_dissipative(scheme);
  Measured measured(round_off_spread);
  for (const Method method : methods)
    measured.add(method.label(), worst_rate(e, method, loses ? Rate::highest : Rate::size));
  return {
      fmt::format("{}-{}-energy", name(scheme), loses ? "loses" : "keeps"), origin,
      fmt::format("{} {} its semi-discrete energy.", subject, loses ? "dissipates" : "conserves"),
      fmt::format(
          "On ten seeded random states, dE/dt over the sum of the sizes of its terms is {}.",
          loses ? "negative" : "within 1e-12 of zero"),
      measured.require_all_between(-HUGE_VAL, loses ? -1e-12 : 1e-12)};
}

Claim loss_is_as_predicted(const Experiments& e) {
  Measured measured(round_off_spread);
  for (const Method method : dg_methods(dg_dissipative))
    measured.add(method.label(), worst_rate(e, method, Rate::size_less_prediction));
  return {"dg-loss-is-jumps-plus-shock-capturing", "Equation (32)",
          "Dissipative DG loses exactly the squared jumps and the shock-capturing term.",
          "With α and β restored in (32), its two sides agree to 1e-12 on the same random states.",
          measured.require_all_between(0, 1e-12)};
}

Claim leapfrog_invariant(const Experiments& e) {
  const Case run = e.standing(fd_conservative, 128);
  const Kernel kernel = kernel_of(e.settings);
  const auto drift = small_job(e, describe(run) + " product of levels", [=] {
    const Discretisation d = discretise(run);
    const auto leapfrog = integrator(kernel, d, initial_state(d, run.problem));
    const auto product_over_next_step = [&] {
      const State before = leapfrog->state();
      leapfrog->advance(1);
      const State& after = leapfrog->state();
      return integral(d.grid, [&](Index n) {
        return product(d, fields(d.grid, before), fields(d.grid, after), n);
      });
    };
    const double first = product_over_next_step();
    leapfrog->advance(d.steps - 2);
    return std::abs(product_over_next_step() / first - 1);
  });
  Measured measured(round_off_spread);
  return {"leapfrog-keeps-product-energy", ours(),
          "Leapfrog with (4.3) conserves the energy made of products of successive levels.",
          "For the standing wave with N = 128, it is the same at T = 4 as at the start, to 1e-12.",
          measured.require(measured.add("relative drift", drift) < 1e-12)};
}

Claim differences_are_hamiltonian(const Experiments& e) {
  const auto gap = small_job(e, "(4.3) against (36)", [] {
    Discretisation d = discretise(
        {.scheme = hamiltonian, .problem = Problem::standing, .cells = 32, .time = 0.25});
    const State start = initial_state(d, Problem::standing);
    const auto second_order = plain_integrator(d, start);
    d.scheme = fd_conservative;
    const auto first_order = plain_integrator(d, start);
    second_order->advance(d.steps);
    first_order->advance(d.steps);
    const auto u = [&](Integrator& run) {
      return GridFunction{d.grid, std::span(run.state()).first(d.grid.nodes())};
    };
    return pointwise_distance(u(*first_order), u(*second_order));
  });
  Measured measured(round_off_spread);
  return {
      "finite-differences-equal-hamiltonian", ours(),
      "(4.3) and (36) are the same ODE if v and w start from central differences.",
      "On the same points, with the same stepper, their u differ by less than 1e-8 at t = 0.25.",
      measured.require(measured.add("distance", gap) < 1e-8)};
}

}  // namespace

std::vector<Claim> energy_identities(const Experiments& e) {
  return {energy_theorem(e, "Theorem 2.2", "Conservative DG", dg_methods(dg_conservative)),
          energy_theorem(e, "Theorem 2.4", "Dissipative DG", dg_methods(dg_dissipative)),
          loss_is_as_predicted(e),
          energy_theorem(e, "Theorem 3.1", "The Hamiltonian scheme (36)", {{hamiltonian}}),
          energy_theorem(e, "Theorem 4.1 of Koley et al.", "Scheme (4.3)", {{fd_conservative}}),
          energy_theorem(e, "Theorem 4.2 of Koley et al.", "Scheme (4.4)", {{fd_dissipative}}),
          leapfrog_invariant(e),
          differences_are_hamiltonian(e)};
}

}  // namespace reprove::wave2d
