#pragma once

#include "reprove/harness/suite_file/tests/planner.hpp"

namespace reprove::suite_file {

/// Throws Error for a baseline that no test or output claims any more. One that was renamed, or
/// whose file was, would otherwise go on without its gate. `planned` are the tests by their place
/// in the file, as far as they are chosen.
void require_no_orphan(const FileOfTests& file, const std::map<std::size_t, PlannedSuite>& planned);

}  // namespace reprove::suite_file
