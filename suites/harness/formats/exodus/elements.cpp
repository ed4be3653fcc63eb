#include "reprove/harness/formats/exodus/elements.hpp"

#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::fields {
namespace {

/// The places of a side's corners among the cell's; none if there is no such side.
Extents corners_of_side(const Cell& cell, std::size_t side) {
  using enum CellType;
  static const std::map<CellType, std::vector<Extents>> solids{
      {tetrahedron, {{0, 1, 3}, {1, 2, 3}, {0, 3, 2}, {0, 2, 1}}},
      {pyramid, {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}, {0, 3, 2, 1}}},
      {wedge, {{0, 1, 4, 3}, {1, 2, 5, 4}, {0, 3, 5, 2}, {0, 2, 1}, {3, 4, 5}}},
      {hexahedron,
       {{0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {0, 4, 7, 3}, {0, 3, 2, 1}, {4, 5, 6, 7}}},
      {line, {{0}, {1}}}};
  const auto [type, fixed] = straight_form(cell.type);
  if (solids.contains(type))
    return side <= solids.at(type).size() ? solids.at(type)[side - 1] : Extents{};
  const std::size_t count = fixed > 0 ? fixed : cell.corners.size();
  const bool is_flat = type == triangle || type == quad || type == polygon;
  return is_flat && side <= count ? Extents{side - 1, side % count} : Extents{};
}

/// Half as long as the cell is wide.
Point normal_of(const Mesh& mesh, std::span<const Index> corners) {
  Point normal = mesh.normal(corners);
  const double length = std::hypot(normal[0], normal[1], normal[2]);
  for (double& x : normal) x = length > 0 ? x / std::sqrt(8 * length) : 0;
  return normal;
}

}  // namespace

CellType exodus_cell_type(const std::string& name, std::size_t nodes, std::size_t dimensions) {
  // VTK's number for each family and count of nodes.
  static const std::map<std::pair<std::string, std::size_t>, int> known{
      {{"bar", 2}, 3},   {{"bar", 3}, 21},  {{"tri", 3}, 5},   {{"tri", 6}, 22}, {{"tri", 7}, 34},
      {{"qua", 4}, 9},   {{"qua", 8}, 23},  {{"qua", 9}, 28},  {{"tet", 4}, 10}, {{"tet", 10}, 24},
      {{"hex", 8}, 12},  {{"hex", 20}, 25}, {{"hex", 27}, 29}, {{"wed", 6}, 13}, {{"wed", 15}, 26},
      {{"wed", 18}, 32}, {{"pyr", 5}, 14},  {{"pyr", 13}, 27}};
  std::string family = lower_case(name.substr(0, 3));
  if (is_among(family, {"bea", "tru", "edg", "rod"})) family = "bar";
  if (family == "she")
    family = dimensions == 2 && nodes < 4 ? "bar" : nodes % 3 == 0 && nodes < 9 ? "tri" : "qua";
  const auto found = known.find({family, nodes});
  return found != known.end() ? static_cast<CellType>(found->second) : CellType::vertices;
}

Point point_at_side(const Mesh& mesh, std::size_t cell, std::size_t side, bool is_shell) {
  double way = 0.75;  // from the centre
  Mesh::Scratch scratch{};
  const Cell own = mesh.cell(cell, scratch);
  Point point = mesh.centre(cell);
  if (const std::size_t count = straight_form(own.type).second; is_shell && count > 2) {
    const Point normal = normal_of(mesh, own.corners.first(count));  // its faces come first
    for (std::size_t k = 0; k < 3 && side <= 2; ++k)
      point.at(k) += (side == 1 ? way : -way) * normal.at(k);
    if (side <= 2) return point;
    side -= 2;
  }
  std::vector<Index> corners;
  for (const std::size_t i : corners_of_side(own, side)) corners.push_back(own.corners[i]);
  FaceList faces = mesh.faces(cell);
  for (std::size_t i = 1; !faces.empty(); ++i) {
    if (const std::span face = take_face(faces); i == side)
      corners.assign(face.begin(), face.end());
  }
  if (corners.empty() && !own.corners.empty()) {  // of an unusual element, by the side's number
    corners = {own.corners[side % own.corners.size()]};
    way /= static_cast<double>(side + 1);
  }
  for (std::size_t k = 0; k < 3; ++k) {
    point.at(k) *= 1 - way;
    for (const Index corner : corners)
      point.at(k) += way * mesh.point(corner).at(k) / static_cast<double>(corners.size());
  }
  return point;
}

}  // namespace reprove::fields
