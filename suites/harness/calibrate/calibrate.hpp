// Baseline tolerances from a suite's own round-off. See docs/calibrating.md.
#pragma once

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/compare/revision.hpp"
#include "reprove/harness/suite_file/suite_file.hpp"

namespace reprove {

struct CalibrationOptions {
  Strings same;     ///< NAME=VALUE of each variant that must pass
  Strings differs;  ///< and of each that must fail
  double margin = 10;
  int repeats = 2;
  Path library;        ///< to preload
  RunOptions running;  ///< its cache is not used
};

/// The suites of the files, with one more variable set unless `assignment` is empty.
using PlanMaker = std::function<Plan(const std::string& assignment, const Variation& variation)>;

/// A suite fails if a variant does not do as it must, and has errors if its noise is unknown.
/// Throws Error if the unchanged suite or a variant cannot be run.
Results calibrate(const PlanMaker& plan, const CalibrationOptions& options);

/// The suite files for which tolerances are proposed. One failure holds up all of them, except in a
/// tree, where it holds up only its own test.
std::set<Path> files_with_tolerances(const Results& results);

/// The text of one of them with its tolerances, and otherwise as it is. Throws Error.
std::string with_tolerances(const Path& file, const Results& results);

/// The files of its tests' envelopes that must change with it. Throws Error.
std::vector<Revision> envelope_revisions(const Path& file, const Results& results);

/// "{ abs = 2e-14, rel = 1.1e-06 }"
std::string as_toml(const Tolerance& tolerance);

}  // namespace reprove
