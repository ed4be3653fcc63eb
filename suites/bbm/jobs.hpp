#pragma once

#include "reprove/solvers/bbm/parameters.hpp"
#include "reprove/solvers/bbm/solve.hpp"
#include "reprove/suites/common/built_in.hpp"
#include "reprove/suites/common/departures.hpp"

namespace reprove::bbm {

const Departures<Case>& departures();

/// A case, and the kernel that is to run it.
struct Run : Case {
  Kernel kernel = Kernel::tuned;
};

/// The fractions of a run at which its job keeps the solution.
inline constexpr std::array snapshot_fractions{0.0, 1.0 / 3, 0.5, 2.0 / 3, 1.0};
inline constexpr int last_snapshot = snapshot_fractions.size() - 1;

/// Gives, for each step, "time" and the relative changes "dH1", "dH2" and "dmass"; the "rounds" of
/// an average step; and the snapshots. For one wave it adds "phase" and "shape", in each step up to
/// 200 cells and otherwise at the end. A moving mesh of that size adds "meshes" and "mesh_times".
Job solve_job(const Run& run);

PiecewiseCubic snapshot(const Output& output, int index = last_snapshot);

/// A solution, with enough points to look smooth.
Series profile(const PiecewiseCubic& u, std::string label, Interval within = {-1e300, 1e300});

}  // namespace reprove::bbm
