#include "reprove/solvers/bbm/case.hpp"

#include <fmt/format.h>

#include <cmath>

#include "reprove/solvers/bbm/parameters.hpp"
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
  require_range("wave", "the number of waves", static_cast<double>(waves.size()), 1, 100);
  for (const Wave& wave : waves) {
    if (!(wave.speed > 1)) {
      throw BadParameter(
          "wave",
          fmt::format("a wave's speed must be above 1, but is {}; its height is 3 (speed - 1)",
                      wave.speed));
    }
    require_range("wave", "a wave's speed", wave.speed, 1, 1e4);
    require_range("wave", "a wave's position", wave.position, -1e9, 1e9);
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
  require_in_range(parameters(run));

  const double count = equal_steps(run.time, run.dt);
  constexpr double most_element_steps = 1e11;
  if (count * static_cast<double>(run.cells) > most_element_steps) {
    throw BadParameter(
        "cells",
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
