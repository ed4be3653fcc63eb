#pragma once

#include "reprove/harness/data/dataset.hpp"

namespace reprove::fields {

/// A field that is an array.
struct FieldInFile {
  const Field& field;
  const Mesh* mesh;
  const Dataset& file;
};

/// Why their values cannot be matched, in their order or through their meshes; none if they can.
std::optional<std::string> shape_problem(const FieldInFile& expected, const FieldInFile& actual);

}  // namespace reprove::fields
