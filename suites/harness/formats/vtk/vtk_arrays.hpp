// What VTK's legacy and XML formats share.
#pragma once

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// Takes the array's numbers off the text. A float is rounded as its binary twin would be.
Array take_text_array(std::string_view& text, Element element, const Extents& shape);

/// Eight to a byte, highest first.
Array bit_array(const Bytes& bytes, const Extents& shape);

/// A field with one component has no axis for it.
Extents vtk_shape(std::size_t rows, std::size_t components);

/// The points along an axis of an extent. Throws Error.
std::size_t side_between(double first, double last);

Field unread_faces();

/// A frame of these fields, with vtkGhostType moved into the mesh.
Frame vtk_frame(std::optional<Mesh> mesh, std::vector<Field> fields);

}  // namespace reprove::fields
