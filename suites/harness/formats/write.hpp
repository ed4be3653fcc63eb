// The bytes of files for other programs. Each throws Error if a field cannot be read.
#pragma once

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

std::string npy_bytes(const Array& array);

/// A comment near the top of each .vtu file that we write.
inline constexpr const char* vtu_mark = " written by reprove ";

/// The mesh, which it must have, and the arrays on it, as an unstructured grid of doubles.
std::string vtu_bytes(const Frame& frame);
std::string legacy_vtk_bytes(const Frame& frame);

}  // namespace reprove::fields
