#pragma once

#include "reprove/harness/explain/evidence.hpp"

namespace reprove::search {

/// Everything in an Explanation but the figures about the search itself. `best` has each column's
/// best fits.
Explanation conclude(const Evidence& evidence, const std::vector<std::vector<Fit>>& best);

/// The conventions that differ from their first option, as "sequential-u" or "grid = centres".
Strings changes(const std::vector<Convention>& conventions, const Choices& choices);

}  // namespace reprove::search
