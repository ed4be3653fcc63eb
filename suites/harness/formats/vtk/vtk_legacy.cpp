// VTK's legacy format, to version 5.1: lines that start with a keyword, and data after each.
#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"
#include "reprove/harness/formats/vtk/vtk_legacy_text.hpp"

namespace reprove::fields {
namespace {

struct Cells {
  Array corners;
  Array ends;
};

// A polyhedron lists its number of faces, and then the faces.
std::vector<Index> faces_in_place(std::size_t /*cell*/, std::span<const Index> listed) {
  return {listed.begin() + (listed.empty() ? 0 : 1), listed.end()};
}

// What a library writes if it is given none.
bool is_no_title(std::string_view title) {
  return title.empty() || title == "vtk output" || title.starts_with("written by meshio");
}

class Reader {
 public:
  explicit Reader(Bytes bytes) : text_(std::move(bytes)) {}

  Frame read() && {
    for (std::string key = text_.keyword(); !key.empty(); key = text_.keyword()) {
      blaming(upper_case(one_line(key, 30)), [&] {
        if (!read_geometry(key) && !read_data(key)) throw Error("this is no keyword of VTK");
      });
    }
    if (place_ == Place::nowhere) finish_mesh();
    if (!is_no_title(text_.title()))
      fields_.push_back(
          {.name = "@title", .content = Strings{text_.title()}, .is_attribute = true});
    return vtk_frame(std::move(mesh_), std::move(fields_));
  }

 private:
  // Before version 5, each cell is its number of corners and then those.
  Cells cells() {
    const std::size_t first = text_.count();
    const std::size_t size = text_.count();
    if (text_.is_next("offsets")) {
      text_.word();
      std::vector<double> ends = text_.array(text_.keyword(), {first}).values();
      if (!ends.empty() && ends[0] != 0) throw Error("the offsets must start at 0");
      if (!ends.empty()) ends.erase(ends.begin());
      if (text_.keyword() != "connectivity") throw Error("CONNECTIVITY must follow OFFSETS");
      return {text_.array(text_.keyword(), {size}), array_of(ends, {ends.size()})};
    }
    const std::vector<double> list = text_.array("int", {size}).values();
    std::vector<double> corners;
    std::vector<double> ends;
    for (auto next = list.begin(); next != list.end();) {
      const double own = *next++;
      if (own < 0 || own > static_cast<double>(list.end() - next))
        throw Error("cell {} has more corners than the list has left", ends.size());
      corners.insert(corners.end(), next, next + static_cast<std::ptrdiff_t>(own));
      next += static_cast<std::ptrdiff_t>(own);
      ends.push_back(static_cast<double>(corners.size()));
    }
    if (ends.size() != first) throw Error("it lists {} cells, and says {}", ends.size(), first);
    return {array_of(corners, {corners.size()}), array_of(ends, {ends.size()})};
  }

  bool read_geometry(const std::string& key) {
    if (place_ != Place::nowhere) return false;
    if (key == "dataset") {
      kind_ = text_.keyword();
    } else if (key == "points") {
      const std::size_t rows = text_.count();
      arrays_.insert_or_assign(key, text_.array(text_.keyword(), {rows, 3}));
      std::tie(last_array_, last_width_) = std::pair("Points", 3);
    } else if (is_among(key, {"cell_types", "x_coordinates", "y_coordinates", "z_coordinates"})) {
      const std::size_t rows = text_.count();
      std::tie(last_array_, last_width_) = std::pair(key, 1);
      arrays_.insert_or_assign(key,
                               text_.array(key == "cell_types" ? "int" : text_.keyword(), {rows}));
    } else if (is_among(key, {"cells", "vertices", "lines", "polygons", "triangle_strips"})) {
      if (!cells_.emplace(key, cells()).second) throw Error("it is given twice");
    } else if (key == "dimensions") {
      sides_ = {text_.count(), text_.count(), text_.count()};
    } else if (key == "extent") {
      Mesh::Sides& sides = sides_.emplace();
      for (std::size_t k = 0; k < 3; ++k) {
        const std::vector<double> ends = text_.numbers(2);
        sides.at(k) = side_between(extent_[2 * k] = ends[0], ends[1]);
      }
    } else if (key == "origin") {
      origin_ = text_.numbers(3);
    } else if (key == "spacing" || key == "aspect_ratio") {
      spacing_ = text_.numbers(3);
    } else if (key == "direction") {
      direction_ = text_.numbers(9);
    } else {
      return false;
    }
    return true;
  }

  const Array& required(const std::string& key) {
    if (!arrays_.contains(key))
      throw Error("it has no {}, so it may be cut short", upper_case(key));
    return arrays_.at(key);
  }

  void finish_mesh() {
    if (kind_.empty() || kind_ == "field") return;
    Mesh& mesh = mesh_.emplace();
    if (!sides_ && !is_among(kind_, {"polydata", "unstructured_grid"}))
      throw Error("a DATASET of the kind '{}' is not read without DIMENSIONS", one_line(kind_));
    if (kind_ == "structured_points")
      return mesh.set_lattice(sides_.value(),
                              image_lattice(origin_, spacing_, direction_, extent_));
    if (kind_ == "rectilinear_grid") {
      const Array& x = required("x_coordinates");
      const Lattice axes{.axes = {x.values(), required("y_coordinates").values(),
                                  required("z_coordinates").values()}};
      return mesh.set_lattice(sides_.value(), axes, x.element.is_single());
    }
    mesh.set_points(required("points"));
    if (sides_) return mesh.set_grid(*sides_);
    if (cells_.contains("cells"))
      add_cells_with_faces(cells_.at("cells").corners, cells_.at("cells").ends,
                           required("cell_types"), faces_in_place, mesh);
    using enum CellType;
    for (const auto& [key, type] : {std::pair{"vertices", vertices},
                                    {"lines", polyline},
                                    {"polygons", polygon},
                                    {"triangle_strips", strip}}) {
      if (cells_.contains(key))
        mesh.add_cells(cells_.at(key).corners, cells_.at(key).ends, one_type(type));
    }
  }

  void add(std::string_view name, const std::string& type, std::size_t rows, std::size_t width) {
    Field& field = fields_.emplace_back(Field{.name = unescaped(name), .place = place_});
    std::tie(last_array_, last_width_) = std::pair(field.name, width);
    blaming(field.label(), [&] {
      if (type == "string") {
        field.content = text_.strings(product(rows, width));
      } else {
        field.content = text_.array(type, vtk_shape(rows, width));
      }
    });
  }

  void read_scalars() {
    const std::string_view name = text_.word();
    const std::string type = text_.keyword();
    const std::size_t width = text_.has_digit_on_line() ? text_.count() : 1;
    if (text_.is_next("lookup_table")) {
      text_.word();
      text_.word();
    }
    add(name, type, rows_, width);
  }

  // How VTK writes any scalars of one byte: in text, as fractions of 255.
  void read_colours(std::string_view name, const Extents& shape, Place place) {
    std::tie(last_array_, last_width_) =
        std::pair(unescaped(name), shape.size() > 1 ? shape[1] : 1);
    Array colours = text_.array(text_.is_binary() ? "unsigned_char" : "double", shape);
    if (!text_.is_binary()) colours.scale = 255;
    fields_.push_back({unescaped(name), reshaped(whole_numbers(colours.values()), shape), place});
  }

  void read_field_data() {
    text_.word();
    for (std::size_t left = text_.count(); left > 0; --left) {
      const std::string_view name = text_.word();
      if (name == "NULL_ARRAY") continue;
      const std::size_t width = text_.count();
      const std::size_t rows = text_.count();
      add(name, text_.keyword(), rows, width);
      if (!text_.is_next("metadata")) continue;
      text_.word();
      read_metadata();
    }
  }

  void read_metadata() {
    for (const auto& [key, value] : text_.metadata(last_width_))
      add_information(last_array_, key, value, fields_);
  }

  bool read_data(const std::string& key) {
    static const std::map<std::string, std::size_t> widths{
        {"vectors", 3},    {"normals", 3},      {"tensors", 9},   {"tensors6", 6},
        {"global_ids", 1}, {"pedigree_ids", 1}, {"edge_flags", 1}};
    if (key == "point_data" || key == "cell_data") {
      if (place_ == Place::nowhere) finish_mesh();
      place_ = key == "point_data" ? Place::points : Place::cells;
      rows_ = text_.count();
    } else if (key == "field") {
      read_field_data();
    } else if (key == "metadata") {
      read_metadata();
    } else if (key == "scalars") {
      read_scalars();
    } else if (widths.contains(key) || key == "texture_coordinates") {
      const std::string_view name = text_.word();
      const std::size_t width = widths.contains(key) ? widths.at(key) : text_.count();
      add(name, text_.keyword(), rows_, width);
    } else if (key == "color_scalars" || key == "lookup_table") {
      const std::string_view name = text_.word();
      const std::size_t size = text_.count();
      key == "lookup_table" ? read_colours(name, {size, 4}, Place::nowhere)
                            : read_colours(name, vtk_shape(rows_, size), place_);
    } else {
      return false;
    }
    return true;
  }

  LegacyText text_;
  std::string kind_;
  std::map<std::string, Array> arrays_;
  std::map<std::string, Cells> cells_;
  std::optional<Mesh::Sides> sides_;
  std::vector<double> extent_ = std::vector(6, 0.0);
  std::vector<double> origin_{0, 0, 0};
  std::vector<double> spacing_{1, 1, 1};
  std::vector<double> direction_{1, 0, 0, 0, 1, 0, 0, 0, 1};
  std::string last_array_;  ///< which METADATA speaks of
  std::size_t last_width_ = 1;
  std::optional<Mesh> mesh_;
  Place place_ = Place::nowhere;
  std::size_t rows_ = 0;
  std::vector<Field> fields_;
};

}  // namespace

Dataset read_legacy_vtk(const Path& file) {
  return {.format = "VTK",
          .steps = {{std::nullopt, [file] { return Reader(OpenFile(file).whole()).read(); }}}};
}

}  // namespace reprove::fields
