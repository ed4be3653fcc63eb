#include "reprove/suites/wave1d/jobs.hpp"

#include <fmt/format.h>

#include "reprove/solvers/wave1d/solve.hpp"
#include "wave1d_fingerprint.hpp"

namespace reprove::wave1d {

std::string code_version(const Settings& settings) {
  return reprove::code_version(source_fingerprint, kernel_of(settings));
}

Job solve_job(const Case& run, const Settings& settings) {
  const Kernel kernel = kernel_of(settings);
  const double seconds_per_update = settings.plain_kernels ? 2e-8 : 1e-9;
  const auto compute = [run, kernel](const JobContext& context) {
    Output output;
    Solution solution =
        solve(run, joined({.kernel = kernel, .energy_samples = 40}, context, output));
    for (const auto [time, energy] : solution.energy_history) {
      output.arrays["times"].push_back(time);
      output.arrays["energies"].push_back(energy);
    }
    output.arrays["x"] = std::move(solution.x);
    output.arrays["u"] = std::move(solution.u);
    output.arrays["v"] = std::move(solution.v);
    output.arrays["w"] = std::move(solution.w);
    output.arrays["energy_ratio"] = {solution.energy_ratio};
    return output;
  };
  const double cost = updates(run) * seconds_per_update;
  return {.name = describe(run),
          .code = code_version(settings),
          .cost = cost,
          .run = compute,
          .departures = departures().bearing_on(run),
          .memory = 200.0 * static_cast<double>(run.cells),
          .cores = kernel == Kernel::tuned ? cores_for(cost) : 1};
}

}  // namespace reprove::wave1d
