#include "reprove/harness/data/fields/mesh.hpp"

#include <algorithm>
#include <cmath>

namespace reprove::fields {
namespace {

std::size_t within_limit(std::size_t count, const char* what) {
  if (count > max_mesh_size)
    throw Error("{} {} are past the limit of {} for a mesh", count, what, max_mesh_size);
  return count;
}

// With room to spare, so that no sum or product of two overflows.
void require_finite(std::span<const double> coordinates) {
  for (const double x : coordinates) {
    if (!(std::abs(x) < 1e100)) throw Error("a coordinate is {}", x);
  }
}

/// Appends `shift` plus each number of the array, which must be from `least` to below `end`.
template <class T>
void append_numbers(const Array& array, double least, double end, double shift, const char* what,
                    Buffer<T>& target) {
  require_room(product(target.size() + count_of(array.shape), sizeof(T)));
  const Array flat = reshaped(array, {count_of(array.shape)});
  for_each_piece(
      flat, [&, first = target.size()](const std::vector<double>& values, const Box& box) {
        target.resize(first + flat.shape[0]);  // only now is that size borne out
        T* next = target.data() + first + box.start[0];
        for (const double value : values) {
          if (!(value >= least && value < end) || static_cast<Index>(value) != value)
            throw Error("{} is {}, and must be from {} to {}", what, value, least, end - 1);
          *next++ = static_cast<T>(static_cast<Index>(value + shift));
        }
      });
}

// Writers choose freely between these forms of one cell.
CellType usual_form(CellType type, std::span<Index> corners) {
  using enum CellType;
  const std::size_t count = corners.size();
  if ((type == pixel && count == 4) || (type == voxel && count == 8)) {
    for (std::size_t i = 2; i < count; i += 4) std::swap(corners[i], corners[i + 1]);
    return type == pixel ? quad : hexahedron;
  }
  if (static_cast<int>(type) >= 68 && straight_form(type).second == count)  // of the first degree
    return straight_form(type).first;
  if (type == vertices && count == 1) return vertex;
  if (type == polyline && count == 2) return line;
  if ((type == polygon || type == strip) && count == 3) return triangle;
  return type == polygon && count == 4 ? quad : type;
}

void append_flags(const std::vector<bool>& more, std::size_t first, std::size_t count,
                  std::vector<bool>& flags) {
  if (more.empty() && flags.empty()) return;
  flags.resize(first);
  flags.insert(flags.end(), more.begin(), more.end());
  flags.resize(first + count);
}

}  // namespace

std::string describe(const Point& point) {
  return fmt::format("({:.9g}, {:.9g}, {:.9g})", point[0], point[1], point[2]);
}

std::pair<CellType, std::size_t> straight_form(CellType type) {
  using enum CellType;
  switch (static_cast<int>(type)) {  // straight, quadratic and cubic, Lagrange, Bezier
    case 3:
    case 21:
    case 35:
    case 68:
    case 75: return {line, 2};
    case 5:
    case 22:
    case 34:
    case 69:
    case 76: return {triangle, 3};
    case 9:
    case 23:
    case 28:
    case 70:
    case 77: return {quad, 4};
    case 10:
    case 24:
    case 71:
    case 78: return {tetrahedron, 4};
    case 12:
    case 25:
    case 29:
    case 72:
    case 79: return {hexahedron, 8};
    case 13:
    case 26:
    case 32:
    case 73:
    case 80: return {wedge, 6};
    case 14:
    case 27: return {pyramid, 5};
    default: return {type, 0};
  }
}

Array one_type(CellType type) { return array_of({static_cast<double>(type)}, {}); }

Buffer<Index> indices_in(const Array& array, int first_number) {
  Buffer<Index> indices;
  append_numbers(array, first_number, 0x1p32 - 1, -first_number, "an index", indices);
  return indices;
}

void Mesh::set_points(const Array& coordinates) {
  const Extents& shape = coordinates.shape;
  if (shape.size() != 2 || shape[1] > 3) throw Error("a point needs up to three coordinates");
  point_count_ = within_limit(shape[0], "points");
  require_room(point_count_ * sizeof(Point));
  is_single_ = coordinates.element.is_single();
  for_each_piece(coordinates, [&](const std::vector<double>& values, const Box& box) {
    require_finite(values);
    points_.resize(point_count_);
    for (std::size_t i = 0; i < box.count[0]; ++i) {
      for (std::size_t k = 0; k < box.count[1]; ++k)
        points_[box.start[0] + i][box.start[1] + k] = values[i * box.count[1] + k];
    }
  });
}

void Mesh::set_points(const std::vector<Array>& axes) {
  if (axes.empty() || axes.size() > 3) throw Error("a point needs one to three coordinates");
  point_count_ = within_limit(count_of(axes[0].shape), "points");
  require_room(point_count_ * sizeof(Point));
  is_single_ = axes[0].element.is_single();
  for (std::size_t k = 0; k < axes.size(); ++k) {
    const std::vector<double> values = axes[k].values();
    if (values.size() != point_count_) throw Error("the coordinates differ in number");
    require_finite(values);
    points_.resize(point_count_);
    for (std::size_t i = 0; i < point_count_; ++i) points_[i].at(k) = values[i];
  }
}

void Mesh::set_grid(const Sides& sides) {
  const Extents shape(sides.begin(), sides.end());
  if (count_of(shape) != point_count_)
    throw Error("a grid of {} cannot have {} points", describe(shape), point_count_);
  grid_ = sides;
  cell_count_ = point_count_ == 0 ? 0 : 1;
  for (const std::size_t side : sides) cell_count_ *= std::max<std::size_t>(side, 2) - 1;
}

void Mesh::set_lattice(const Sides& sides, Lattice lattice, bool is_single) {
  for (std::size_t k = 0; k < 3; ++k) {
    const std::vector<double>& axis = lattice.axes.at(k);
    if (!axis.empty() && axis.size() != sides.at(k))
      throw Error("an axis of {} points has {} coordinates", sides.at(k), axis.size());
    require_finite(axis);
    require_finite(lattice.steps.at(k));
  }
  require_finite(lattice.origin);
  point_count_ = within_limit(count_of({sides.begin(), sides.end()}), "points");
  lattice_ = std::move(lattice);
  is_single_ = is_single;
  set_grid(sides);
}

void Mesh::add_cells(const Array& corners, const Array& ends, const Array& types,
                     int first_number) {
  const std::size_t first = cell_count_;
  const auto first_corner = static_cast<double>(corners_.size());
  cell_count_ = within_limit(first + within_limit(count_of(ends.shape), "cells"), "cells");
  append_numbers(corners, first_number, static_cast<double>(point_count_) + first_number,
                 -first_number, "a cell's point", corners_);
  append_numbers(ends, 0, static_cast<double>(count_of(corners.shape)) + 1, first_corner,
                 "a cell's offset", starts_);
  if (!std::ranges::is_sorted(starts_) || starts_.back() != corners_.size())
    throw Error("the cells' offsets do not fit their connectivity");
  append_numbers(types, 0, 256, 0, "a cell's type", types_);
  if (types.shape.empty()) types_.resize(cell_count_, CellType(types_.back()));
  if (types_.size() != cell_count_) throw Error("the cells and their types differ in number");
  for (std::size_t i = first; i < cell_count_; ++i)
    types_[i] = usual_form(types_[i], {corners_.data() + starts_[i], starts_[i + 1] - starts_[i]});
}

void Mesh::add_block(const Array& corners, CellType type, int first_number) {
  std::vector<double> ends(within_limit(corners.shape.at(0), "cells"));
  for (std::size_t i = 0; i < ends.size(); ++i)
    ends[i] = static_cast<double>((i + 1) * corners.shape.at(1));
  add_cells(corners, array_of(ends, {ends.size()}), one_type(type), first_number);
}

void Mesh::add_cell(CellType type, std::span<const Index> corners) {
  for (const Index corner : corners) {
    if (corner >= point_count_)
      throw Error("a cell has point {}, and there are only {}", corner, point_count_);
  }
  if (corners_.size() + corners.size() > corners_.capacity())
    require_room((corners_.size() + corners.size()) * sizeof(Index) + 1);
  cell_count_ = within_limit(cell_count_ + 1, "cells");
  corners_.insert(corners_.end(), corners.begin(), corners.end());
  types_.push_back(usual_form(type, std::span(corners_).last(corners.size())));
  starts_.push_back(static_cast<Index>(corners_.size()));
}

void Mesh::add_polyhedron(FaceList faces) {
  for (FaceList rest = faces; !rest.empty(); take_face(rest)) {
    if (rest[0] == 0 || rest[0] >= rest.size()) throw Error("a polyhedron's faces are cut short");
  }
  std::vector<Index> corners;
  const CellType type = solid_of(faces, corners);
  add_cell(type, corners);
  if (type == CellType::polyhedron) keep_faces(cell_count_ - 1, faces, 0);
}

void Mesh::keep_faces(std::size_t cell, FaceList faces, Index first_point) {
  if (faces_.size() + faces.size() > faces_.capacity())
    require_room((faces_.size() + faces.size()) * sizeof(Index) + 1);
  face_starts_.resize(cell + 1, static_cast<Index>(faces_.size()));
  while (!faces.empty()) {
    faces_.push_back(faces[0]);
    for (const Index corner : take_face(faces)) faces_.push_back(first_point + corner);
  }
  face_starts_.push_back(static_cast<Index>(faces_.size()));
}

FaceList Mesh::faces(std::size_t cell) const {
  if (cell + 1 >= face_starts_.size()) return {};
  return {faces_.data() + face_starts_[cell], face_starts_[cell + 1] - face_starts_[cell]};
}

std::set<std::string> Mesh::regions() const {
  std::set<std::string> names;
  for (const auto& [first, name] : regions_) names.insert(name);
  return names;
}

const std::string& Mesh::region_at(std::size_t point) const {
  return std::prev(regions_.upper_bound(point))->second;
}

void Mesh::add_piece(const Mesh& piece, const std::string& name) {
  const auto first_point = static_cast<Index>(point_count_);
  const std::size_t first_cell = cell_count_;
  for (const auto& [first, own] : piece.regions_) {
    const std::string full = name + (name.empty() || own.empty() ? "" : "/") + own;
    if (piece.point_count_ > 0 && full != regions_.rbegin()->second)
      regions_[first_point + first] = full;
  }
  append_flags(piece.ghost_points, point_count_, piece.point_count_, ghost_points);
  append_flags(piece.ghost_cells, cell_count_, piece.cell_count_, ghost_cells);
  point_count_ = within_limit(point_count_ + piece.point_count_, "points");
  cell_count_ = within_limit(cell_count_ + piece.cell_count_, "cells");
  require_room(point_count_ * sizeof(Point));
  require_room(
      (corners_.size() + (piece.grid_ ? 8 * piece.cell_count_ : piece.corners_.size()) + 1) *
      sizeof(Index));
  pieces_ += std::max<std::size_t>(piece.pieces_, 1);
  is_single_ = is_single_ || (piece.is_single_ && piece.point_count_ > 0);
  for (std::size_t i = 0; i < piece.point_count_; ++i) points_.push_back(piece.point(i));
  Scratch scratch{};
  for (std::size_t i = 0; i < piece.cell_count_; ++i) {
    const Cell cell = piece.cell(i, scratch);
    for (const Index corner : cell.corners) corners_.push_back(first_point + corner);
    starts_.push_back(static_cast<Index>(corners_.size()));
    types_.push_back(cell.type);
    if (cell.type == CellType::polyhedron) keep_faces(first_cell + i, piece.faces(i), first_point);
  }
}

Point Mesh::on_lattice(std::size_t i) const {
  const Lattice& lattice = lattice_.value();
  Point point = lattice.origin;
  for (std::size_t k = 0; k < 3; i /= grid_.value()[k], ++k) {
    const std::size_t index = i % grid_.value()[k];
    const double along =
        lattice.axes[k].empty() ? static_cast<double>(index) : lattice.axes[k][index];
    for (std::size_t j = 0; j < 3; ++j) point[j] += along * lattice.steps[k][j];
  }
  return point;
}

// Each axis with more than one point doubles the corners.
Cell Mesh::in_grid(std::size_t i, Scratch& scratch) const {
  std::size_t count = 1;
  std::size_t first = 0;
  std::size_t stride = 1;
  scratch[0] = 0;
  for (const std::size_t side : grid_.value()) {
    if (side < 2) continue;
    first += i % (side - 1) * stride;
    i /= side - 1;
    for (std::size_t k = 0; k < count; ++k) scratch[count + k] = scratch[k] + stride;
    count *= 2;
    stride *= side;
  }
  const std::span corners(scratch.data(), count);
  for (Index& corner : corners) corner += first;
  using enum CellType;
  const CellType type = count == 1 ? vertex : count == 2 ? line : count == 4 ? pixel : voxel;
  return {usual_form(type, corners), corners};
}

Point Mesh::centre(std::size_t cell) const {
  Scratch scratch{};
  const std::span corners = this->cell(cell, scratch).corners;
  Point mean{};
  for (const Index corner : corners) {
    for (std::size_t k = 0; k < 3; ++k)
      mean[k] += point(corner)[k] / static_cast<double>(corners.size());
  }
  return mean;
}

Point Mesh::normal(std::span<const Index> face) const {
  const auto from_first = [&](std::size_t i) {
    const Point p = point(face[i]);
    const Point first = point(face[0]);
    return Point{p[0] - first[0], p[1] - first[1], p[2] - first[2]};
  };
  Point sum{};
  for (std::size_t i = 2; i < face.size(); ++i) {
    const Point a = from_first(i - 1);
    const Point b = from_first(i);
    for (std::size_t k = 0; k < 3; ++k)
      sum[k] += a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
  }
  return sum;
}

std::pair<Point, Point> Mesh::bounds() const {
  Point low = point_count_ > 0 ? point(0) : Point{};
  Point high = low;
  const auto take_in = [&](std::size_t i) {
    const Point p = point(i);
    for (std::size_t k = 0; k < 3; ++k) {
      low[k] = std::min(p[k], low[k]);
      high[k] = std::max(p[k], high[k]);
    }
  };
  const bool is_even = lattice_ &&
                       std::ranges::all_of(lattice_->axes, &std::vector<double>::empty) &&
                       point_count_ > 0;
  for (std::size_t i = 0; !is_even && i < point_count_; ++i) take_in(i);
  for (unsigned corner = 0; is_even && corner < 8; ++corner) {
    const auto [nx, ny, nz] = grid_.value();
    take_in((corner & 1U) * (nx - 1) +
            nx * ((corner >> 1U & 1U) * (ny - 1) + ny * (corner >> 2U) * (nz - 1)));
  }
  return {low, high};
}

bool Mesh::has_cells_of(const Mesh& other) const {
  if (cell_count_ != other.cell_count_ || faces_ != other.faces_) return false;
  if (grid_ && grid_ == other.grid_) return true;
  if (!grid_ && !other.grid_)
    return types_ == other.types_ && starts_ == other.starts_ && corners_ == other.corners_;
  Scratch ours{};
  Scratch theirs{};
  for (std::size_t i = 0; i < cell_count_; ++i) {
    const Cell a = cell(i, ours);
    const Cell b = other.cell(i, theirs);
    if (a.type != b.type || !std::ranges::equal(a.corners, b.corners)) return false;
  }
  return true;
}

}  // namespace reprove::fields
