#pragma once

#include "reprove/harness/explain/evidence.hpp"

namespace reprove::search {

/// Everything in an Explanation but the figures about the search itself.
Explanation conclude(const Evidence& evidence);

/// The conventions that differ from their first option, as "sequential-u" or "grid = centres".
Strings changes(const std::vector<Convention>& conventions, const Choices& choices);

}  // namespace reprove::search
