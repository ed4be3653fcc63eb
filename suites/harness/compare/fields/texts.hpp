// The fields and attributes that hold texts.
#pragma once

#include "reprove/harness/compare/meshes/mesh_matching.hpp"
#include "reprove/harness/compare/tolerance.hpp"

namespace reprove::fields {

/// Whether a format's own specification gives it to the record of how a file was made.
bool is_provenance(const Field& field);

/// Whether one file may have it and the other not, though they are of one format: a title, a unit,
/// a comment or the like.
bool is_optional(const Field& field);

/// The first pair of texts that differ, with an empty one for one that is lacking. `rows` pairs
/// them if they are not in the same order. The tolerance is for the numbers in a title.
std::optional<std::array<std::string, 2>> first_difference(const Field& expected,
                                                           const Field& actual, const Pairs* rows,
                                                           std::size_t row_count,
                                                           const Tolerance& tolerance);

}  // namespace reprove::fields
