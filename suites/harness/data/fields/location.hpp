#pragma once

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// Where a value of the field's array is: "point 12 at (0.5, 1, 0), component 2", or "[3, 7]", or
/// "time[3] = 0.5, x[7] = 1.25".
std::string locate(const Field& field, const Mesh* mesh, std::size_t index);

}  // namespace reprove::fields
