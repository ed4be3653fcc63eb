#include "reprove/suites/bbm/jobs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bbm_fingerprint.hpp"

namespace reprove::bbm {
namespace {

void keep(const PiecewiseCubic& u, std::size_t index, Output& output) {
  output.arrays[fmt::format("mesh{}", index)] = u.mesh.x;
  auto& coefficients = output.arrays[fmt::format("pieces{}", index)];
  for (const Cubic& piece : u.pieces)
    coefficients.insert(coefficients.end(), piece.c.begin(), piece.c.end());
}

Output compute(const Run& run, const JobContext& context) {
  Output output;
  auto& arrays = output.arrays;
  const std::int64_t last = steps(run);
  const bool is_small = run.cells <= 200;
  const auto observe = [&](std::int64_t step, double time, const PiecewiseCubic& u) {
    arrays["time"].push_back(time);
    arrays["dH1"].push_back(H1(u));
    arrays["dH2"].push_back(H2(u));
    arrays["dmass"].push_back(mass(u));
    if (run.waves.size() == 1 && (is_small || step == last)) {
      arrays["phase"].push_back(phase_error(u, run.waves[0], time));
      arrays["shape"].push_back(shape_error(u, run.waves[0]));
    }
    if (moves_mesh(run.scheme) && is_small && step % 10 == 0) {
      arrays["mesh_times"].push_back(time);
      arrays["meshes"].insert(arrays["meshes"].end(), u.mesh.x.begin(), u.mesh.x.end());
    }
    for (std::size_t i = 0; i < snapshot_fractions.size(); ++i) {
      if (step == std::llround(snapshot_fractions[i] * static_cast<double>(last)))
        keep(u, i, output);
    }
  };
  const Solution solution =
      solve(run, {.kernel = run.kernel, .on_progress = context.report_progress}, observe);
  for (const char* name : {"dH1", "dH2", "dmass"}) {
    const double initial = arrays[name].front();
    for (double& value : arrays[name]) value = std::abs(value / initial - 1);
  }
  arrays["rounds"] = {static_cast<double>(solution.rounds) / static_cast<double>(last)};
  return output;
}

}  // namespace

Job solve_job(const Run& run) {
  const bool is_explicit = run.scheme == Scheme::rk4 || run.scheme == Scheme::em;
  const double seconds_per_element_step =
      (is_explicit ? 1e-7 : 5e-7) * (run.kernel == Kernel::plain ? 3 : 1);
  return {.name = describe(run),
          .code = code_version(source_fingerprint, run.kernel),
          .cost = static_cast<double>(steps(run) * run.cells) * seconds_per_element_step,
          .run = [run](const JobContext& context) { return compute(run, context); },
          .departures = departures().bearing_on(run),
          .memory = 2000.0 * static_cast<double>(run.cells)};
}

PiecewiseCubic snapshot(const Output& output, int index) {
  PiecewiseCubic u{{output.array(fmt::format("mesh{}", index))}};
  const std::vector<double>& c = output.array(fmt::format("pieces{}", index));
  for (std::size_t i = 0; i + 3 < c.size(); i += 4)
    u.pieces.push_back({{c[i], c[i + 1], c[i + 2], c[i + 3]}});
  return u;
}

Series profile(const PiecewiseCubic& u, std::string label, Interval within) {
  std::vector<double> x = sample_points(u.mesh, 6);
  std::erase_if(x, [&](double point) { return point < within.left || point > within.right; });
  return thinned({std::move(label), x, u.at(x)}, 700);
}

}  // namespace reprove::bbm
