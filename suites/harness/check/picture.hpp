// Showing the differences of fields.
#pragma once

#include "reprove/harness/analysis/errors/error_field.hpp"
#include "reprove/harness/check/results/figure.hpp"
#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// The fields that are on the mesh. Without any, the first array's indices make a grid for all of
/// its shape. The others are named in `left_out`.
Frame on_a_mesh(const Frame& frame, Strings& left_out);

/// A field on a mesh of one or two dimensions, as a curve or as a map of its magnitude. Each pixel
/// shows the largest value in it, so that no single one is lost. None in three dimensions, or if
/// all is zero.
std::optional<Plot> picture(const Mesh& mesh, const Field& field,
                            const std::array<const char*, 3>& axis_names);

/// The same for errors, which in three dimensions are seen along the last.
std::optional<Plot> picture(const equations::ErrorField& errors, const std::string& name,
                            Strings coordinates);

}  // namespace reprove::fields
