// A profile, read at the points of another table.
#pragma once

#include "reprove/harness/compare/findings.hpp"

namespace reprove {

/// The profile's columns, with a row for each expected point within its range. Linear, along the
/// options' column; their keys tell profiles apart. The expected values serve only to set the error
/// of interpolating against their tolerances. Throws Error.
Table interpolated(const Table& profile, const Table& expected, Findings& findings);

}  // namespace reprove
