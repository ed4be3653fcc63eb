// One writer gives a cell by its faces, and another the same cell as a hexahedron or the like.
#include <algorithm>

#include "reprove/harness/data/fields/mesh.hpp"

namespace reprove::fields {
namespace {

struct Solid {
  CellType type;
  std::size_t triangles;
  std::size_t quads;
  std::size_t corners;
  std::size_t base;  ///< its number of corners
};

constexpr std::array<Solid, 4> solids{{{CellType::hexahedron, 0, 6, 8, 4},
                                       {CellType::tetrahedron, 4, 0, 4, 3},
                                       {CellType::wedge, 2, 3, 6, 3},
                                       {CellType::pyramid, 4, 1, 5, 4}}};

using Edge = std::pair<Index, Index>;

/// The base, and then what lies across an edge from each of its corners. Empty unless the faces
/// close, with each edge in two of them.
std::vector<Index> base_and_top(FaceList faces, const Solid& solid) {
  std::array<Edge, 24> room{};
  std::size_t count = 0;
  std::vector<Index> corners;
  corners.reserve(solid.corners);
  while (!faces.empty()) {
    const std::span face = take_face(faces);
    if (corners.empty() && face.size() == solid.base) corners.assign(face.begin(), face.end());
    for (std::size_t i = 0; i < face.size(); ++i)
      room.at(count++) = std::minmax(face[i], face[(i + 1) % face.size()]);
  }
  const std::span edges(room.data(), count);
  std::ranges::sort(edges);
  for (std::size_t i = 0; i < count; i += 2) {
    if (edges[i] != edges[i + 1] || (i > 0 && edges[i] == edges[i - 1])) return {};
  }
  if (solid.type != CellType::wedge) std::ranges::reverse(corners);  // faces look outward
  for (std::size_t i = 0; i < solid.base; ++i) {
    for (const auto& [a, b] : edges) {
      const Index other = a == corners[i] ? b : a;
      if ((a == corners[i] || b == corners[i]) && std::ranges::count(corners, other) == 0)
        corners.push_back(other);
    }
    if (corners.size() != std::min(solid.corners, solid.base + i + 1)) return {};
  }
  return corners;
}

}  // namespace

CellType solid_of(FaceList faces, std::vector<Index>& corners) {
  std::array<std::size_t, 3> counts{};  // of triangles, of quads and of other faces
  corners.clear();
  corners.reserve(faces.size());
  for (FaceList rest = faces; !rest.empty();) {
    const std::span face = take_face(rest);
    ++counts.at(face.size() == 3 ? 0 : face.size() == 4 ? 1 : 2);
    corners.insert(corners.end(), face.begin(), face.end());
  }
  std::ranges::sort(corners);
  corners.erase(std::ranges::unique(corners).begin(), corners.end());
  for (const Solid& solid : solids) {
    if (counts != std::array<std::size_t, 3>{solid.triangles, solid.quads, 0} ||
        corners.size() != solid.corners)
      continue;
    std::vector<Index> ordered = base_and_top(faces, solid);
    if (ordered.empty()) break;
    corners = std::move(ordered);
    return solid.type;
  }
  return CellType::polyhedron;
}

}  // namespace reprove::fields
