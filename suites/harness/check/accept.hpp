#pragma once

#include <vector>

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/compare/revision.hpp"

namespace reprove {

/// A test whose results do not become its baselines.
struct NotAccepted {
  std::string id;
  Status status;  ///< `error` if it is reprove that refuses
  std::string cause;

  [[nodiscard]] std::string describe() const;
};

struct Acceptance {
  std::vector<Revision> revisions;
  std::vector<NotAccepted> left_out;

  /// As for a check.
  [[nodiscard]] int exit_status() const;
};

/// What it takes to make these results the baselines, each test's whole or not at all. Values
/// within tolerance, and those that the tier left out, stay as they are. With `replaces`, a user's
/// own file may be replaced. Throws Error if no test can be accepted.
Acceptance acceptance(const Plan& plan, const Results& results, const Runner& runner,
                      bool replaces = false);

}  // namespace reprove
