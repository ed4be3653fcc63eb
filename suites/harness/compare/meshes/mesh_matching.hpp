// Which points and cells of two meshes are the same, however they are numbered or cut into pieces.
#pragma once

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// A point that pieces share is in a pair with each of its copies.
struct Pair {
  Index expected;
  Index actual;

  auto operator<=>(const Pair&) const = default;
};
using Pairs = Buffer<Pair>;

struct MeshMatching {
  bool is_renumbered = false;  ///< if not, there are no pairs: each number goes with itself
  Pairs points;
  Pairs cells;
  Strings problems;  ///< where the meshes differ; then nothing else holds
  Strings notes;
};

struct MeshToMatch {
  const Mesh& mesh;
  std::string source;
  std::string format;
  std::vector<const Field*> fields;  ///< whose values tell apart what position cannot
  const Mesh* whole = &mesh;         ///< of which it is the boundary or the like
};

/// Coordinates may differ by `tolerance`, or else by round-off.
MeshMatching match_meshes(const MeshToMatch& expected, const MeshToMatch& actual,
                          std::optional<double> tolerance);

}  // namespace reprove::fields
