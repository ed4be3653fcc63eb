// A baseline is our own earlier result at full precision: a table's cells, or the measures of a
// suite's claims as rows of (claim, measure, value).
#pragma once

#include <optional>

#include "reprove/harness/check/golden.hpp"
#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// The key and value columns of a suite's baseline; for claims, without rows.
TableShape baseline_shape(const Suite& suite);

/// Nothing if the suite has no baseline or its file does not exist. Throws Error if it is
/// unreadable.
std::optional<GoldenTable> read_baseline(const Suite& suite);

/// The table must have one. Throws Error.
GoldenTable read_published(const TableSpec& spec);

}  // namespace reprove
