#pragma once

#include "reprove/harness/base/text.hpp"

namespace reprove::equations {

enum class Geometry { cartesian, cylindrical, spherical };

/// A formula's inputs are the coordinates in their order, and then, always here, the time.
inline constexpr std::size_t time_input = 3;

struct Coordinates {
  Strings names{"x", "y", "z"};  ///< of space
  Geometry geometry = Geometry::cartesian;

  /// Without a geometry, the names decide. "t" may be among them. Throws Error.
  static Coordinates from(Strings names, std::optional<Geometry> geometry);

  /// The input of this coordinate, or of "t".
  [[nodiscard]] std::optional<std::size_t> input(std::string_view name) const;
  [[nodiscard]] std::string name_of(std::size_t input) const;

  /// Those of a vector's components: the coordinates, and then those that a symmetry leaves out.
  [[nodiscard]] Strings directions() const;
};

}  // namespace reprove::equations
