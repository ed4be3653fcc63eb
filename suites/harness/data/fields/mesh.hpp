#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>

#include "reprove/harness/data/fields/array.hpp"
#include "reprove/harness/data/fields/buffer.hpp"

namespace reprove::fields {

using Point = std::array<double, 3>;
using Index = std::uint32_t;

inline constexpr std::size_t max_mesh_size = std::size_t{1} << 28U;  ///< points, and cells

std::string describe(const Point& point);

/// By VTK's numbers, for every format. Those without a name here are kept as they are.
enum class CellType : std::uint8_t {
  vertex = 1,
  vertices = 2,
  line = 3,
  polyline = 4,
  triangle = 5,
  strip = 6,
  polygon = 7,
  pixel = 8,
  quad = 9,
  tetrahedron = 10,
  voxel = 11,
  hexahedron = 12,
  wedge = 13,
  pyramid = 14,
  hull = 41,
  polyhedron = 42,
  lagrange_hexahedron = 72,
  bezier_hexahedron = 79
};

/// The straight type whose corners a curved cell lists first, and their number; 0 if it varies.
std::pair<CellType, std::size_t> straight_form(CellType type);

/// Whether the order of its nodes changed with version 2.2 of VTK's XML.
inline bool is_versioned(CellType type) {
  return type == CellType::lagrange_hexahedron || type == CellType::bezier_hexahedron;
}

struct Cell {
  CellType type;
  std::span<const Index> corners;  ///< with any nodes between them
};

/// A polyhedron's faces: for each, the number of its corners and then those.
using FaceList = std::span<const Index>;

/// Takes one face off a list that is known to be sound.
inline std::span<const Index> take_face(FaceList& faces) {
  const std::span corners = faces.subspan(1, faces[0]);
  faces = faces.subspan(1 + corners.size());
  return corners;
}

/// The type of a cell with just these faces. Gives its corners too, in VTK's order.
CellType solid_of(FaceList faces, std::vector<Index>& corners);

/// The numbers of points, cells or faces, counted from 0. Throws Error.
Buffer<Index> indices_in(const Array& array, int first_number = 0);

/// For Mesh::add_cells().
Array one_type(CellType type);

/// Points at origin + x steps[0] + y steps[1] + z steps[2]. Without axes, x, y and z count from 0.
struct Lattice {
  Point origin{};
  std::array<Point, 3> steps{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  std::array<std::vector<double>, 3> axes;
};

/// A grid's cells and a lattice's points follow from their numbers, and are not stored.
class Mesh {
 public:
  using Sides = std::array<std::size_t, 3>;  ///< in points; x varies fastest
  using Scratch = std::array<Index, 8>;

  // Building. These throw Error for what does not fit together.
  void set_points(const Array& coordinates);  ///< a row for each
  void set_points(const std::vector<Array>& axes);
  void set_grid(const Sides& sides);  ///< after the points
  void set_lattice(const Sides& sides, Lattice lattice, bool is_single = false);

  /// Each cell's corners end before its entry in `ends`. One type may stand for all.
  void add_cells(const Array& corners, const Array& ends, const Array& types, int first_number = 0);
  void add_block(const Array& corners, CellType type, int first_number = 0);  ///< a row for each
  void add_cell(CellType type, std::span<const Index> corners);
  void add_polyhedron(FaceList faces);

  /// A piece with a name is a region. Its points are not those of another at the same positions.
  void add_piece(const Mesh& piece, const std::string& name = "");

  [[nodiscard]] std::size_t point_count() const { return point_count_; }
  [[nodiscard]] std::size_t cell_count() const { return cell_count_; }
  [[nodiscard]] const std::optional<Sides>& grid() const { return grid_; }
  [[nodiscard]] std::size_t pieces() const { return pieces_; }
  [[nodiscard]] bool is_single_precision() const { return is_single_; }

  [[nodiscard]] Point point(std::size_t i) const { return lattice_ ? on_lattice(i) : points_[i]; }
  [[nodiscard]] Cell cell(std::size_t i, Scratch& scratch) const {
    if (grid_) return in_grid(i, scratch);
    return {types_[i], {corners_.data() + starts_[i], starts_[i + 1] - starts_[i]}};
  }
  [[nodiscard]] FaceList faces(std::size_t cell) const;  ///< empty but for a polyhedron
  [[nodiscard]] Point centre(std::size_t cell) const;
  [[nodiscard]] Point normal(std::span<const Index> face) const;  ///< twice as long as its area
  [[nodiscard]] std::pair<Point, Point> bounds() const;

  [[nodiscard]] std::set<std::string> regions() const;
  [[nodiscard]] const std::string& region_at(std::size_t point) const;  ///< may be empty

  /// Whether both list the same cells by the same numbers.
  [[nodiscard]] bool has_cells_of(const Mesh& other) const;

  // Copies of what another piece owns. Empty if there are none.
  std::vector<bool> ghost_points;
  std::vector<bool> ghost_cells;

 private:
  [[nodiscard]] Point on_lattice(std::size_t i) const;
  [[nodiscard]] Cell in_grid(std::size_t i, Scratch& scratch) const;
  void keep_faces(std::size_t cell, FaceList faces, Index first_point);

  std::size_t point_count_ = 0;
  std::size_t cell_count_ = 0;
  std::size_t pieces_ = 0;
  bool is_single_ = false;
  std::optional<Sides> grid_;
  std::optional<Lattice> lattice_;
  Buffer<Point> points_;
  Buffer<Index> starts_{0};
  Buffer<Index> corners_;
  Buffer<CellType> types_;
  Buffer<Index> face_starts_;  ///< for each cell up to the last polyhedron, and one more
  Buffer<Index> faces_;
  std::map<std::size_t, std::string> regions_{{0, ""}};  ///< by their first points
};

}  // namespace reprove::fields
