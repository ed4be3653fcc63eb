// A profile, read at the points of another table.
#pragma once

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/compare/tolerance.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove {

struct Interpolated {
  Table table;        ///< with the profile's columns, and a row for each point within its range
  Strings beyond;     ///< says which points are not, if any
  Strings undefined;  ///< says where a compared column is NaN or infinite, between the points too
  Strings warnings;
};

/// Linear, along the last of the key columns; any others tell profiles apart. The expected values
/// serve only to set the error of interpolating against their tolerances. Throws Error.
Interpolated interpolated(const Table& profile, const Table& expected, const Strings& keys,
                          const Strings& ignored, const Tolerances& tolerances);

}  // namespace reprove
