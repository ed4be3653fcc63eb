#pragma once

#include "reprove/harness/formats/variables.hpp"

namespace reprove::fields {

/// Whether a group of VTKHDF with this Type is read as a mesh.
bool is_hdf_grid(std::string_view type);

/// Of the grid in that group; one without a time if it has none. Throws Error.
std::vector<Step> hdf_grid_steps(Variables& variables, const std::string& group);

}  // namespace reprove::fields
