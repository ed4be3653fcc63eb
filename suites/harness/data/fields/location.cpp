#include "reprove/harness/data/fields/location.hpp"

#include <fmt/ranges.h>

namespace reprove::fields {

std::string locate(const Field& field, const Mesh* mesh, std::size_t index) {
  const Extents& shape = std::get<Array>(field.content).shape;
  if (field.place != Place::nowhere) {
    const std::size_t width = count_of(shape) / shape[0];
    const std::size_t row = index / width;
    Mesh::Scratch scratch{};
    const bool is_point = field.place == Place::points;
    const auto corners = is_point ? std::span<const Index>() : mesh->cell(row, scratch).corners;
    const std::string& region = mesh->region_at(is_point ? row : corners.empty() ? 0 : corners[0]);
    return (is_point ? fmt::format("point {} at {}", row, describe(mesh->point(row)))
                     : fmt::format("cell {} around {}", row, describe(mesh->centre(row)))) +
           (region.empty() ? "" : " in " + one_line(region)) +
           (width > 1 ? fmt::format(", component {}", index % width) : "");
  }
  Extents indices(shape.size());
  for (std::size_t axis = shape.size(); axis-- > 0; index /= shape[axis])
    indices[axis] = index % shape[axis];
  if (field.dimensions.size() != shape.size() || shape.empty())
    return fmt::format("at [{}]", fmt::join(indices, ", "));
  Strings parts;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    const auto& [name, coordinates] = field.dimensions[axis];
    std::string& part = parts.emplace_back(fmt::format("{}[{}]", one_line(name), indices[axis]));
    if (coordinates && coordinates->shape == Extents{shape[axis]}) {
      part += fmt::format(" = {:.{}g}", slice(*coordinates, indices[axis]).values().at(0),
                          coordinates->element.is_single() ? 7 : 12);
    }
  }
  return join(parts);
}

}  // namespace reprove::fields
