// The key `ensemble`: a test's runs for each seed, as one suite. See docs/chaos.md.
#pragma once

#include "reprove/harness/suite_file/tests/setup.hpp"

namespace reprove::suite_file {

/// Plans one run as if there were no ensemble.
using MemberMaker = std::function<PlannedSuite(const Setup&, Ties)>;

/// Throws SuiteMistake, also if the runs are too few.
PlannedSuite ensemble_suite(const TableDescription& test, Suite heading, const Setup& setup,
                            const Ties& ties, const MemberMaker& member);

}  // namespace reprove::suite_file
