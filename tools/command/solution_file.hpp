// The file that `reprove solve --out` writes.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "reprove/harness/base/files.hpp"

namespace reprove::cli {

/// x, in two dimensions y, and then the fields at those points.
using Columns = std::vector<std::pair<std::string, std::span<const double>>>;

/// The bytes, in the format that the name's extension says. In two dimensions the points come cell
/// by cell, in a square of cells with `nodes_per_cell` along each side of each.
std::string fields_file(const Path& name, const Columns& columns, std::size_t nodes_per_cell);

}  // namespace reprove::cli
