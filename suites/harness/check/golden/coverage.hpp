// What it means that a table of picked values and a golden one have different rows or columns.
#pragma once

#include "reprove/harness/check/golden/golden.hpp"

namespace reprove {

/// Gives notes. Throws Error if the table cannot be judged by it.
Strings account_for_published(const TableSpec& spec, const Match& published);

Strings account_for_baseline(const Match& baseline);

}  // namespace reprove
