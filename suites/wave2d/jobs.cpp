#include "reprove/suites/wave2d/jobs.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/memory.hpp"
#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/wave2d/schemes.hpp"
#include "wave2d_fingerprint.hpp"

namespace reprove::wave2d {
namespace {

double linear_error(const Case& run, const GridFunction& u) {
  const auto exact = [&, alpha = discretise(run).alpha](double x, double y) {
    return linear_standing_wave(alpha, x, y, run.time);
  };
  return is_dg(run.scheme) ? distance(u, exact) : pointwise_distance(u, exact);
}

Output compute(const Case& run, Execution execution, const JobContext& context) {
  Output output;
  execution.memory_limit = available_memory();
  const Solution solution =
      solve(run, joined(execution, context, output), [&](double /*time*/, const Fields& fields) {
        auto& slopes = output.arrays["slope"];
        output.arrays[fmt::format("u{}", slopes.size())].assign(fields.u.values.begin(),
                                                                fields.u.values.end());
        slopes.push_back(fields.steepest_slope());
      });
  for (const auto [time, energy] : solution.energy_history) {
    output.arrays["times"].push_back(time);
    output.arrays["energies"].push_back(energy);
  }
  output.arrays["energy_ratio"] = {solution.energy_ratio};
  output.arrays["seconds"] = {solution.seconds};
  if (run.problem == Problem::standing && run.alpha && run.alpha == run.beta)
    output.arrays["linear_error"] = {linear_error(run, solution.fields().u)};
  if (is_dg(run.scheme)) {
    auto& residuals = output.arrays["residual"];
    for (const Roughness& cell : roughness(discretise(run), solution.values))
      residuals.push_back(cell.residual);
  }
  return output;
}

// The residual as printed in (29) gives these runs more viscosity than their step can bear.
bool blows_up(const Case& run) {
  if (run.scheme != Scheme::dg_dissipative || run.residual != Residual::printed) return false;
  const bool is_fine_and_long =
      run.problem == Problem::gaussian && run.cells >= 128 && run.time >= 0.5;
  return run.degree >= 3 ||
         (run.degree == 2 && (run.problem == Problem::standing || is_fine_and_long));
}

Output compute_as_declared(const Case& run, const Execution& execution, const JobContext& context) {
  if (!blows_up(run)) return compute(run, execution, context);
  try {
    compute(run, execution, context);
  } catch (const BlowUp& error) {
    throw JobFailure(Cause::declared, error.what());
  }
  throw Error("it is declared to blow up, but did not");
}

}  // namespace

std::string code_version(const Settings& settings) {
  return reprove::code_version(source_fingerprint, kernel_of(settings));
}

Job solve_job(const Case& run, const Settings& settings, Detail detail) {
  const Execution execution{.kernel = kernel_of(settings),
                            .threads = detail == Detail::timing ? 1 : 0,
                            .energy_samples = detail == Detail::every_step
                                                  ? static_cast<int>(discretise(run).steps)
                                                  : 40};
  constexpr std::array suffixes{"", " every-step", " one-thread"};
  const double seconds_per_update =
      (is_dg(run.scheme) ? 8e-9 : 4e-9) * (settings.plain_kernels ? 6 : 1);
  const double cost = updates(run) * seconds_per_update;
  const bool uses_threads = execution.kernel == Kernel::tuned && detail != Detail::timing;
  const double with_checkpoint = cost > 10 ? 2.2 : 1;  // it is copied twice on its way to the disk
  return {.name = describe(run) + suffixes.at(static_cast<std::size_t>(detail)),
          .code = code_version(settings),
          .cost = cost,
          .run =
              [run, execution](const JobContext& context) {
                return compute_as_declared(run, execution, context);
              },
          .departures = departures().bearing_on(run),
          .memory = with_checkpoint * memory(run, execution.kernel) * (1 + run.snapshots / 8.0),
          .cores = uses_threads ? cores_for(cost) : 1};
}

GridFunction u_of(const Case& run, const Output& output, int snapshot) {
  return {discretise(run).grid, output.array(fmt::format("u{}", snapshot))};
}

}  // namespace reprove::wave2d
