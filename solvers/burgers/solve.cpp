#include "reprove/solvers/burgers/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "reprove/solvers/burgers/simulation.hpp"

namespace reprove::burgers {

Solution solve(const Case& run, const Execution& execution) {
  Solution solution{initial_history(run)};
  Simulation simulation(run, solution.history, execution.kernel);
  simulation.require_affordable(run.time, 1e12);

  const auto report = [&](double time) {
    if (execution.on_progress) execution.on_progress(time / run.time);
  };
  const auto start = std::chrono::steady_clock::now();
  for (int k = 1; k <= run.frames && run.time > 0; ++k) {
    solution.history.frames.push_back(
        simulation.at(run.time * (static_cast<double>(k) / run.frames), report));
    solution.steps = simulation.steps();
  }
  solution.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  solution.caveats = caveats(run, solution.history);
  return solution;
}

std::vector<std::string> caveats(const Case& run, const History& history) {
  std::vector<std::string> found;
  const Model& model = run.model;
  const double scale = std::max(std::abs(model.h()), std::sqrt(model.alpha));
  for (const Frame* frame : {&history.frames.front(), &history.frames.back()}) {
    const double gap = std::max(std::abs(frame->u.front() - model.u_left),
                                std::abs(frame->u.back() - model.u_right));
    if (!run.is_periodic && found.empty() && gap > 0.02 * scale) {
      found.push_back(
          fmt::format("at t = {:.6g}, u at an end of the domain is {:.2g} from the far field held "
                      "beyond it; widen the domain, or change u-left and u-right",
                      frame->time, gap));
    }
  }
  if (const double w = model.alpha + std::ranges::min(history.frames.back().s); w < 0)
    found.push_back(fmt::format(
        "alpha + s ends as low as {:.2g}, where the system is not hyperbolic; fv keeps it positive",
        w));
  if (run.scheme != Scheme::fv && model.viscosity == 0 && model.h() > 0 && model.A() < 1)
    found.push_back(fmt::format(
        "A = {:.3g} is below 1, so the wave has shocks; only fv is in conservation form",
        model.A()));
  return found;
}

}  // namespace reprove::burgers
