// For this project's tests only.
#pragma once

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/formats/field_file.hpp"

namespace reprove::fields {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

/// Two triangles that make a square, with these sections after them.
inline std::string legacy_square(
    const std::string& data = "POINT_DATA 4\nSCALARS u double\n1 2 3 4\n") {
  return "# vtk DataFile Version 3.0\ntitle\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 double\n"
         "0 0 0  1 0 0  1 1 0  0 1 0\nCELLS 2 8\n3 0 1 2\n3 0 2 3\nCELL_TYPES 2\n5 5\n" +
         data;
}

inline std::string verdict(const std::string& expected, const std::string& actual,
                           const CompareOptions& options = {}) {
  const ScratchFolder folder;
  write_file(folder / "a", expected);
  write_file(folder / "b", actual);
  return compare(open_fields(folder / "a", "a"), open_fields(folder / "b", "b"), options)
      .describe();
}

}  // namespace reprove::fields
