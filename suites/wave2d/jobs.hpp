#pragma once

#include "reprove/solvers/wave2d/parameters.hpp"
#include "reprove/solvers/wave2d/solve.hpp"
#include "reprove/suites/common/built_in.hpp"
#include "reprove/suites/common/departures.hpp"

namespace reprove::wave2d {

const Departures<Case>& departures();

enum class Detail {
  fields,
  every_step,  ///< the energy after each step, not after 40 of them
  timing,      ///< run on one thread, so that "seconds" is the processor's time
};

/// Gives u and "slope" (the steepest) at each snapshot; "times" and "energies"; "energy_ratio" and
/// "seconds"; and for DG, "residual" in each cell at the end. A standing wave with alpha = beta
/// adds "linear_error".
Job solve_job(const Case& run, const Settings& settings, Detail detail = Detail::fields);

/// A job's u at a snapshot, counted from 0.
GridFunction u_of(const Case& run, const Output& output, int snapshot = 0);

/// A job's `code`: this family's source, the toolchain, the kernel and its SIMD target.
std::string code_version(const Settings& settings);

}  // namespace reprove::wave2d
