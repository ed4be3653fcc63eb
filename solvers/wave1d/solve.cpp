#include "reprove/solvers/wave1d/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/problems.hpp"
#include "reprove/solvers/wave1d/variables.hpp"

namespace reprove::wave1d {
namespace {

// The Hamiltonian scheme's whole energy needs sines, which would cost more than the steps between.
double kinetic_energy(const Discretisation& d, const State& y) {
  double sum = 0;
  for (Index j = 0; j < d.cells; ++j) sum += v_at(d, y, j) * v_at(d, y, j);
  return d.dx * sum;
}

std::string advice_after_blow_up(const Case& run, const Discretisation& d) {
  if (is_dissipative(d.scheme) && d.stepper == Stepper::leapfrog)
    return "leapfrog is unstable with viscosity; try ssprk3";
  const std::string advice =
      run.steps ? "try more steps" : fmt::format("try a cfl below {}", run.cfl);
  return advice + (is_dissipative(d.scheme) && d.kappa > 1 ? ", or a smaller kappa" : "");
}

void record_fields(const Discretisation& d, const State& y, Solution& solution) {
  double sum_of_squares = 0;
  for (Index j = 0; j < d.cells; ++j) {
    const double u = field(d, y, 0)[j];
    solution.x.push_back(d.x(j));
    solution.u.push_back(u);
    solution.v.push_back(v_at(d, y, j));
    solution.w.push_back(w_at(d, y, j));
    solution.max_u = std::max(solution.max_u, std::abs(u));
    sum_of_squares += u * u;
  }
  solution.norm_u = std::sqrt(d.dx * sum_of_squares);
}

}  // namespace

Solution solve(const Case& run, const Execution& execution) {
  const Discretisation d = discretise(run);
  Marched marched = march(
      {.start = [&] { return integrator(execution.kernel, d, initial_state(d, run.problem)); },
       .steps = d.steps,
       .dt = d.dt,
       .energy = [&](const State& y) { return energy(d, y); },
       .watched_energy = [&](const State& y) { return kinetic_energy(d, y); },
       .steps_between_checks = 384,
       .advice = advice_after_blow_up(run, d)},
      execution);
  Solution solution{.energy_history = std::move(marched.energy_history),
                    .energy_ratio = marched.energy_ratio,
                    .steps = d.steps,
                    .seconds = marched.seconds};
  record_fields(d, marched.state, solution);
  return solution;
}

double distance(std::span<const double> a, std::span<const double> b) {
  if (a.size() != b.size()) {
    throw std::invalid_argument(
        fmt::format("no distance between {} and {} values", a.size(), b.size()));
  }
  double difference = 0;
  double a_squared = 0;
  double b_squared = 0;
  for (std::size_t j = 0; j < a.size(); ++j) {
    difference += (a[j] - b[j]) * (a[j] - b[j]);
    a_squared += a[j] * a[j];
    b_squared += b[j] * b[j];
  }
  return 200 * std::sqrt(difference) / (std::sqrt(a_squared) + std::sqrt(b_squared));
}

}  // namespace reprove::wave1d
