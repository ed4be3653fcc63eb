// What VTK's formats share, with each other and with XDMF.
#pragma once

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// Takes the array's numbers off the text. A float is rounded as its binary twin would be.
Array take_text_array(std::string_view& text, Element element, const Extents& shape);

/// The same for a text that must hold no more.
Array text_array(std::string_view text, Element element, const Extents& shape);

std::size_t count_words(std::string_view text);

/// Eight to a byte, highest first.
Array bit_array(const Bytes& bytes, const Extents& shape);

/// A field with one component has no axis for it.
Extents vtk_shape(std::size_t rows, std::size_t components);

/// The points along an axis of an extent. Throws Error.
std::size_t side_between(double first, double last);

/// An image's points, from its origin, spacing, 3 x 3 direction and extent. Throws Error.
Lattice image_lattice(const std::vector<double>& origin, const std::vector<double>& spacing,
                      const std::vector<double>& direction, const std::vector<double>& extent);

/// Adds what VTK keeps with an array, such as a unit, unless it only repeats what its values say.
void add_information(const std::string& array, const std::string& key, std::string_view value,
                     std::vector<Field>& fields);

/// Gives the faces of a polyhedron, from its number among the cells and from what it lists.
using FacesOf = std::function<std::vector<Index>(std::size_t cell, std::span<const Index> listed)>;

/// As Mesh::add_cells(), for a grid that may have polyhedra. Throws Error.
void add_cells_with_faces(const Array& corners, const Array& ends, const Array& types,
                          const FacesOf& faces_of, Mesh& mesh);

/// For the lists of VTK 9.4 and later: the corners of all faces, and the faces of all cells.
FacesOf listed_faces(const Array& corners, const Array& face_ends, const Array& faces,
                     const Array& cell_ends);

/// A frame of these fields, with vtkGhostType moved into the mesh.
Frame vtk_frame(std::optional<Mesh> mesh, std::vector<Field> fields);

}  // namespace reprove::fields
