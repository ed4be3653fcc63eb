#pragma once

#include "reprove/harness/data/dataset.hpp"

namespace reprove::fields {

/// What a file holds, for people.
struct Listing {
  std::string heading;
  std::vector<Strings> rows;  ///< a header, and a row for each field
};

/// Reads every value, so it throws Error for any damage.
Listing list_fields(const Dataset& file);

}  // namespace reprove::fields
