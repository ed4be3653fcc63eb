#include "reprove/solvers/bbm/case.hpp"

#include <fmt/format.h>

#include <cmath>

#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::bbm {
namespace {

Transfer transfer_of(Scheme scheme, Preset preset) {
  if (scheme == Scheme::dg2mm) return Transfer::preserving;
  if (uses_splines(scheme))
    return preset == Preset::s ? Transfer::projection : Transfer::interpolation;
  return preset == Preset::s ? Transfer::interpolation : Transfer::pchip;
}

void check_waves(const std::vector<Wave>& waves) {
  require_range("the number of waves", static_cast<double>(waves.size()), 1, 100);
  for (const Wave& wave : waves) {
    if (!(wave.speed > 1)) {
      throw std::invalid_argument(fmt::format(
          "a wave's speed must be above 1, but is {}; its height is 3 (speed - 1)", wave.speed));
    }
    require_range("a wave's speed", wave.speed, 1, 1e4);
    require_range("a wave's position", wave.position, -1e9, 1e9);
  }
}

}  // namespace

Case completed(Case run) {
  const bool is_smooth = run.preset == Preset::s;
  run.monitor = run.monitor.value_or(is_smooth ? 3 : 10);
  run.smoothing = run.smoothing.value_or(is_smooth ? 4 : 0);
  run.initial_sweeps = run.initial_sweeps.value_or(is_smooth ? 20 : 1);
  run.transfer = run.transfer.value_or(transfer_of(run.scheme, run.preset));

  check_waves(run.waves);
  if (run.cells < min_cells) {
    throw std::invalid_argument(
        fmt::format("{} elements are too few, because the basis functions would overlap around the "
                    "period; use at least {}",
                    run.cells, min_cells));
  }
  require_range("cells", static_cast<double>(run.cells), min_cells, max_cells);
  require_range("the left end of the domain", run.domain.left, -1e9, 1e9);
  require_range("the length of the domain", run.domain.right - run.domain.left, 1e-3, 1e9);
  require_range("dt", run.dt, 1e-12, 1e6);
  require_range("time", run.time, 0, 1e6);
  require_range("the tolerance", run.tolerance, 0, 1e-2);
  require_range("the monitor's k", *run.monitor, 0, 1e12);
  require_range("smoothing", *run.smoothing, 0, 1000);
  require_range("the initial sweeps", *run.initial_sweeps, 0, 1000);

  const double count = equal_steps(run.time, run.dt);
  constexpr double most_element_steps = 1e11;
  if (count * static_cast<double>(run.cells) > most_element_steps) {
    throw std::invalid_argument(
        fmt::format("cells times steps is {:.2g} and the limit is {:.2g}; use fewer cells, a "
                    "shorter time or a larger dt",
                    count * static_cast<double>(run.cells), most_element_steps));
  }
  if (count > 0) run.dt = run.time / count;
  return run;
}

std::int64_t steps(const Case& run) {
  return static_cast<std::int64_t>(equal_steps(run.time, run.dt));
}

}  // namespace reprove::bbm
