#include "reprove/harness/formats/vtk/vtk_piece.hpp"

#include <cmath>

#include "reprove/harness/data/fields/lists.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

using pugi::xml_node;

class Piece {
 public:
  Piece(const VtkDocument& document, xml_node node, std::optional<std::size_t> step)
      : document_(document), node_(node), step_(step) {}

  Frame read() && {
    const std::string type = document_.type();
    if (type == "Table") {
      add(node_.child("RowData"), Place::nowhere, count_in(node_, "NumberOfRows"));
    } else if (type == "UnstructuredGrid" || type == "PolyData") {
      read_points(count_in(node_, "NumberOfPoints"));
      type == "PolyData" ? read_polydata() : read_unstructured();
    } else {
      read_structured(type);
    }
    add(node_.child("PointData"), Place::points, mesh_.point_count());
    add(node_.child("CellData"), Place::cells, mesh_.cell_count());
    for (const xml_node owner : {node_, node_.parent()})
      add(owner.child("FieldData"), Place::nowhere, 1);
    return vtk_frame(type == "Table" ? std::nullopt : std::optional(std::move(mesh_)),
                     std::move(fields_));
  }

 private:
  void add(xml_node parent, Place place, std::size_t rows) {
    std::ranges::move(document_.fields(parent, place, rows, step_), std::back_inserter(fields_));
  }

  /// The array of that name below the parent, or the first of any name.
  [[nodiscard]] xml_node find(xml_node parent, std::string_view name = "") const {
    for (const xml_node node : VtkDocument::arrays_at(parent, step_)) {
      if (name.empty() || name == node.attribute("Name").value()) return node;
    }
    return {};
  }

  void read_points(std::size_t count) {
    if (count == 0) return;
    blaming("the points", [&] {
      const Array points = document_.array(find(node_.child("Points")), count);
      mesh_.set_points(reshaped(points, {count, points.width()}));
    });
  }

  [[nodiscard]] Array named(xml_node list, const char* name, std::size_t rows) const {
    return blaming(fmt::format("the cells' {}", name),
                   [&] { return document_.array(find(list, name), rows); });
  }

  /// So many offsets, and the entries up to the largest.
  [[nodiscard]] std::pair<Array, Array> lists(xml_node list, const char* entries,
                                              const char* offsets, std::size_t count) const {
    const Array stored = named(list, offsets, count);
    const Array ends = held_array(stored.element, stored.shape, stored.whole());
    return {named(list, entries, as_count(largest_in(ends), "the last offset")), ends};
  }

  static double largest_in(const Array& array) {
    double largest = 0;
    for_each_piece(array, [&](const std::vector<double>& values, const Box& /*box*/) {
      largest = std::max(largest, std::ranges::max(values));
    });
    return largest;
  }

  // Before VTK 9.4, each polyhedron has its number of faces and then those; other cells end at -1.
  [[nodiscard]] FacesOf faces_in_one_list(xml_node list, std::size_t count) const {
    const auto [entries, offsets] = lists(list, "faces", "faceoffsets", count);
    std::vector<double> ends = offsets.values();
    double last = 0;
    for (double& end : ends) last = end = std::max(last, end);
    return [cells = Lists(entries, array_of(ends, {count}))](std::size_t cell,
                                                             std::span<const Index> /*listed*/) {
      const std::span own = cells[cell];
      return std::vector(own.begin() + (own.empty() ? 0 : 1), own.end());
    };
  }

  [[nodiscard]] FacesOf faces(xml_node list, std::size_t count) const {
    if (!find(list, "faces").empty()) return faces_in_one_list(list, count);
    if (find(list, "face_connectivity").empty()) return {};
    const auto [chosen, cell_ends] =
        lists(list, "polyhedron_to_faces", "polyhedron_offsets", count);
    const auto [corners, face_ends] = lists(list, "face_connectivity", "face_offsets",
                                            as_count(largest_in(chosen) + 1, "a face"));
    return listed_faces(corners, face_ends, chosen, cell_ends);
  }

  void read_unstructured() {
    const std::size_t count = count_in(node_, "NumberOfCells");
    if (count == 0) return;
    const xml_node list = node_.child("Cells");
    const auto [corners, ends] = lists(list, "connectivity", "offsets", count);
    add_cells_with_faces(corners, ends, named(list, "types", count), faces(list, count), mesh_);
  }

  void read_polydata() {
    using enum CellType;
    for (const auto& [name, type] : {std::pair{"Verts", vertices},
                                     {"Lines", polyline},
                                     {"Polys", polygon},
                                     {"Strips", strip}}) {
      const std::size_t count = count_in(node_, fmt::format("NumberOf{}", name).c_str(), 0);
      if (count == 0) continue;
      const auto [corners, ends] = lists(node_.child(name), "connectivity", "offsets", count);
      mesh_.add_cells(corners, ends, one_type(type));
    }
  }

  [[nodiscard]] Lattice image(const std::vector<double>& extent) const {
    const xml_node grid = node_.parent();
    return image_lattice(numbers_in(grid, "Origin", {0, 0, 0}),
                         numbers_in(grid, "Spacing", {1, 1, 1}),
                         numbers_in(grid, "Direction", {1, 0, 0, 0, 1, 0, 0, 0, 1}), extent);
  }

  void read_structured(const std::string& type) {
    const std::vector<double> extent = numbers_in(node_, "Extent", std::vector(6, std::nan("")));
    Mesh::Sides sides{};
    for (std::size_t k = 0; k < 3; ++k)
      sides.at(k) = side_between(extent[2 * k], extent[2 * k + 1]);
    if (type == "ImageData") return mesh_.set_lattice(sides, image(extent));
    if (type == "StructuredGrid") {
      read_points(count_of({sides.begin(), sides.end()}));
      return mesh_.set_grid(sides);
    }
    Lattice lattice;
    bool is_single = false;
    const std::vector<xml_node> axes = VtkDocument::arrays_at(node_.child("Coordinates"), step_);
    for (std::size_t k = 0; k < 3; ++k) {
      const xml_node node = k < axes.size() ? axes[k] : xml_node();
      // Some writers leave a flat grid's third axis empty.
      if (sides.at(k) == 1 && !node.empty() && node.attribute("offset").empty() &&
          trim(node.child_value()).empty())
        continue;
      blaming("the coordinates", [&] {
        const Array axis = document_.array(node, sides.at(k));
        lattice.axes.at(k) = axis.values();
        is_single = is_single || axis.element.is_single();
      });
    }
    mesh_.set_lattice(sides, std::move(lattice), is_single);
  }

  const VtkDocument& document_;
  xml_node node_;
  std::optional<std::size_t> step_;
  Mesh mesh_;
  std::vector<Field> fields_;
};

}  // namespace

Frame read_piece(const VtkDocument& document, xml_node piece, std::optional<std::size_t> step) {
  return Piece(document, piece, step).read();
}

}  // namespace reprove::fields
