// When two points are at one position.
#pragma once

#include <cmath>

#include "reprove/harness/data/fields/mesh.hpp"

namespace reprove::fields {

struct Closeness {
  Point tolerance{};
  bool rounds_to_floats = false;  ///< since one mesh has been
  bool tells_regions = false;     ///< since both meshes have the same ones

  [[nodiscard]] Point point(const Mesh& mesh, std::size_t i) const {
    Point p = mesh.point(i);
    for (double& x : p) x = rounds_to_floats && std::abs(x) < 1e38 ? static_cast<float>(x) : x;
    return p;
  }

  /// A number for the region of a point.
  [[nodiscard]] std::size_t region(const Mesh& mesh, std::size_t i) const {
    return tells_regions ? std::hash<std::string>()(mesh.region_at(i)) : 0;
  }

  [[nodiscard]] bool holds(const Point& a, const Point& b) const {
    return std::abs(a[0] - b[0]) <= tolerance[0] && std::abs(a[1] - b[1]) <= tolerance[1] &&
           std::abs(a[2] - b[2]) <= tolerance[2];
  }
};

/// The given tolerance, or else the round-off in the two whole meshes that `expected` and its
/// partner lie in. It is narrowed where it would blur a cell's corners.
Closeness closeness_for(const Mesh& expected, const std::array<const Mesh*, 2>& wholes,
                        std::optional<double> given);

}  // namespace reprove::fields
