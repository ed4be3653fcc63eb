#pragma once

#include "reprove/solvers/wave1d/case.hpp"
#include "reprove/solvers/wave1d/parameters.hpp"
#include "reprove/suites/common/built_in.hpp"
#include "reprove/suites/common/departures.hpp"

namespace reprove::wave1d {

const Departures<Case>& departures();

/// Gives the arrays x, u, v, w, times and energies, and the value energy_ratio.
Job solve_job(const Case& run, const Settings& settings);

/// A job's `code`: this family's source, the toolchain, the kernel and its SIMD target.
std::string code_version(const Settings& settings);

}  // namespace reprove::wave1d
