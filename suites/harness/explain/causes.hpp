// Whether a test fails by round-off or by a real change, or for a wrong term. See docs/causes.md.
#pragma once

#include "reprove/harness/calibrate/calibrate.hpp"

namespace reprove {

struct CauseOptions {
  Path library;                  ///< to preload
  RunOptions running;            ///< its cache is not used
  Strings settings;              ///< the --set options, for the commands that it suggests
  std::optional<double> budget;  ///< seconds to seek each test's wrong term
};

/// Checks the suite files' tests, and gives each that fails a diagnosis. It passes over those that
/// only a published table judges.
Results find_causes(const PlanMaker& plan, const CauseOptions& options);

bool is_only_for_a_paper(const PlannedSuite& planned);

/// The results of a search for conventions, with the tests that fail for other reasons.
Results with_causes(Results search, const Results& checked);

}  // namespace reprove
