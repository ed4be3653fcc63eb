#pragma once

#include "reprove/solvers/burgers/parameters.hpp"
#include "reprove/solvers/burgers/solve.hpp"
#include "reprove/suites/common/built_in.hpp"

namespace reprove::burgers {

/// Gives "x", the initial "u0" and "s0", the final "u" and "s", and the wave's "uw" and "sw" then.
/// For each frame: "time", the "variation" of u, and the "error", "area" and "E1" to "E4" of a
/// Departure, if they are finite. A periodic run adds the complex rate of its first Fourier mode,
/// "decay" and "frequency".
Job solve_job(const Case& run);

/// Gives "reached", the time of the breakdown or the end, and "broke_down", 0 or 1.
Job survival_job(const Case& run);

/// One family's characteristics from evenly spaced points, as lines in the (x, t) plane.
Series characteristic_lines(const History& history, double spacing, int side);

/// Their points for both families: "x-1", "t-1", "x1" and "t1". A t of -1 breaks a line.
Job diagram_job(const Case& run, double spacing);

}  // namespace reprove::burgers
