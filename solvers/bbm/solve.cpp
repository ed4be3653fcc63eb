#include "reprove/solvers/bbm/solve.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "reprove/solvers/bbm/simulation.hpp"
#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::bbm {
namespace {

constexpr double doubtful_fraction = 0.05;

void check_initial_data(const Case& run, const PiecewiseCubic& u,
                        std::vector<std::string>& caveats) {
  const double period = u.mesh.length();
  double squares = 0;
  for (const Wave wave : run.waves) {
    const double height = soliton(wave, period, wave.position);
    squares += 8 * height * height / (3 * std::sqrt(1 - 1 / wave.speed));
    if (const double tail = soliton(wave, period, wave.position + period / 2) / height;
        tail > 1e-3) {
      caveats.push_back(
          fmt::format("the wave of speed {} still has {:.2g}% of its height half a period away, so "
                      "it is no exact solution; use a longer domain",
                      wave.speed, 100 * tail));
      return;
    }
  }
  // The quadrature can miss a narrow wave altogether. Its norm is known, and shows that.
  const double norm = std::sqrt(u.integral([](double v, double /*v_x*/) { return v * v; }));
  const double error = std::max(distance(u, run.waves), std::sqrt(squares) - norm) /
                       std::max(norm, std::sqrt(squares));
  if (error > 2 * doubtful_fraction)
    caveats.push_back(fmt::format("the initial data is off by {:.0f}% on this mesh; use more cells",
                                  100 * error));
}

Solution march(const Case& run, const Execution& execution, const Observer& observer,
               std::int64_t& step) {
  Simulation simulation(run, execution.kernel);
  Solution s{.u = simulation.function(), .steps = steps(run)};
  const double initial_h1 = s.h1 = H1(s.u);
  const double initial_h2 = s.h2 = H2(s.u);
  if (!(initial_h1 > 1e-100))
    throw BadParameter("cells", "no node lies in the initial wave; use more cells");
  check_initial_data(run, s.u, s.caveats);
  const double initial_mass = mass(s.u);
  if (observer) observer(0, 0, s.u);

  for (step = 1; step <= s.steps; ++step) {
    const auto start = std::chrono::steady_clock::now();
    simulation.step();
    s.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    const double time = static_cast<double>(step) * run.dt;
    s.u = simulation.function();
    s.h1 = H1(s.u);
    s.h2 = H2(s.u);
    if (has_blown_up(s.h1 / initial_h1)) throw BlowUp(time, step, blow_up_advice);
    s.h1_drift = std::max(s.h1_drift, std::abs(s.h1 / initial_h1 - 1));
    s.h2_drift = std::max(s.h2_drift, std::abs(s.h2 / initial_h2 - 1));
    if (observer) observer(step, time, s.u);
    if (execution.on_progress) execution.on_progress(time / run.time);
  }
  s.rounds = simulation.rounds();
  s.mass = mass(s.u);
  for (const auto& [what, drift] : {std::pair{"a Hamiltonian", std::max(s.h1_drift, s.h2_drift)},
                                    {"the mass", std::abs(s.mass / initial_mass - 1)}}) {
    if (drift > doubtful_fraction)
      s.caveats.push_back(
          fmt::format("{} drifted by {:.0f}%; use a smaller dt or more cells", what, 100 * drift));
  }
  return s;
}

}  // namespace

Solution solve(const Case& run, const Execution& execution, const Observer& observer) {
  const Case all = completed(run);
  std::int64_t step = 0;
  Solution s;
  try {
    s = march(all, execution, observer, step);
  } catch (const StepFailure& failure) {
    throw Breakdown(failure.what(), static_cast<double>(step) * all.dt, step, failure.advice());
  }
  s.peak = peak(s.u);
  if (all.waves.size() == 1) {
    s.phase_error = phase_error(s.u, all.waves[0], all.time);
    s.shape_error = shape_error(s.u, all.waves[0]);
  }
  return s;
}

std::vector<double> sample_points(const Mesh& mesh, int per_element) {
  std::vector<double> x;
  for (Index e = 0; e < mesh.elements(); ++e) {
    for (int j = 0; j < per_element; ++j) x.push_back(mesh.x[e] + j * mesh.h(e) / per_element);
  }
  x.push_back(mesh.x.back());
  return x;
}

}  // namespace reprove::bbm
