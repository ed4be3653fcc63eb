// Before two frames are paired by name, each gets what it only implies.
#pragma once

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// Adds zeros for the marks that only `other` lists. A field that `other` has in several copies is
/// repeated under their names.
Frame completed(const Frame& frame, const Frame& other);

}  // namespace reprove::fields
