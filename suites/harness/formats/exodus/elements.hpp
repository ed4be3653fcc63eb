// Exodus's kinds of element, and how it numbers their sides.
#pragma once

#include "reprove/harness/data/fields/mesh.hpp"

namespace reprove::fields {

CellType exodus_cell_type(const std::string& name, std::size_t nodes, std::size_t dimensions);

/// A point just inside a cell at one of its sides, counted from 1. For the usual elements it is the
/// same whichever corner the cell starts at.
Point point_at_side(const Mesh& mesh, std::size_t cell, std::size_t side, bool is_shell);

}  // namespace reprove::fields
