#pragma once

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/suite_file/description.hpp"

namespace reprove::suite_file {

/// Throws Error for a baseline that no table claims any more. A table that was renamed, or whose
/// file was, would otherwise go on without its gate.
void require_no_orphan(const Path& file, const FileDescription& described,
                       const std::vector<PlannedSuite>& suites);

}  // namespace reprove::suite_file
