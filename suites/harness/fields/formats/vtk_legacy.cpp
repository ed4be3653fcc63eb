// VTK's legacy format, to version 5.1: lines that start with a keyword, and data after each.
#include <charconv>
#include <set>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/fields/formats/formats.hpp"
#include "reprove/harness/fields/formats/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

Element element_named(const std::string& type) {
  using enum Element::Kind;
  static const std::map<std::string, Element> known{
      {"bit", {natural, 1}},         {"char", {integer, 1}},
      {"signed_char", {integer, 1}}, {"unsigned_char", {natural, 1}},
      {"short", {integer, 2}},       {"unsigned_short", {natural, 2}},
      {"int", {integer, 4}},         {"unsigned_int", {natural, 4}},
      {"long", {integer, 8}},        {"unsigned_long", {natural, 8}},
      {"float", {real, 4}},          {"double", {real, 8}},
      {"vtkidtype", {integer, 4}}};
  if (known.contains(type)) return known.at(type);
  for (const Element::Kind kind : {integer, natural}) {
    for (const std::size_t size : {1, 2, 4, 8}) {
      if (type == "vtktype" + Element{kind, size}.name()) return {kind, size};
    }
  }
  throw Error("the type '{}' is not read", one_line(type, 30));
}

// A blank in a name is written as %20.
std::string unescaped(std::string_view name) {
  std::string text;
  for (; !name.empty(); name.remove_prefix(1)) {
    unsigned char code = 0;
    const bool is_code =
        name[0] == '%' && name.size() > 2 &&
        std::from_chars(&name[1], name.data() + 3, code, 16).ptr == name.data() + 3;
    text += is_code ? static_cast<char>(code) : name[0];
    if (is_code) name.remove_prefix(2);
  }
  return text;
}

struct Cells {
  Array corners;
  Array ends;
};

// A polyhedron lists its number of faces, and then each one's number of corners and those.
Cells without_faces(const Cells& cells, const std::vector<double>& types) {
  constexpr auto polyhedron = static_cast<double>(CellType::polyhedron);
  if (std::ranges::count(types, polyhedron) == 0) return cells;
  const std::vector<double> list = cells.corners.values();
  std::vector<double> ends = cells.ends.values();
  std::vector<double> corners;
  std::size_t next = 0;
  for (std::size_t cell = 0; cell < std::min(ends.size(), types.size()); ++cell) {
    const bool has_faces = types[cell] == polyhedron;
    std::set<double> seen;
    double left = -1;  // of this face's corners
    for (; next < list.size() && static_cast<double>(next) < ends[cell]; ++next) {
      const bool is_count = has_faces && left <= 0;
      left = !is_count ? left - 1 : left < 0 ? 0 : list[next];
      if (!is_count && (!has_faces || seen.insert(list[next]).second))
        corners.push_back(list[next]);
    }
    ends[cell] = static_cast<double>(corners.size());
  }
  return {array_of(corners, {corners.size()}), array_of(ends, {ends.size()})};
}

class Reader {
 public:
  explicit Reader(Bytes bytes) : bytes_(std::move(bytes)), rest_(bytes_.view()) {}

  Frame read() && {
    take_line(rest_);
    take_line(rest_);  // the title
    const std::string encoding = keyword();
    is_binary_ = encoding == "binary";
    if (!is_binary_ && encoding != "ascii") throw Error("its third line must be ASCII or BINARY");
    for (std::string key = keyword(); !key.empty(); key = keyword()) {
      reading(upper_case(one_line(key, 30)), [&] {
        if (!read_geometry(key) && !read_data(key)) throw Error("this is no keyword of VTK");
      });
    }
    if (place_ == Place::nowhere) finish_mesh();
    return vtk_frame(std::move(mesh_), std::move(fields_));
  }

 private:
  std::string_view word() {
    take_while(rest_, is_blank);
    return take_while(rest_, [](char c) { return !is_blank(c); });
  }
  std::string keyword() { return lower_case(word().substr(0, 100)); }

  bool is_next(std::string_view key) {
    std::string_view ahead = rest_;
    take_while(ahead, is_blank);
    return lower_case(ahead.substr(0, key.size())) == key;
  }

  std::size_t count() {
    const std::string_view text = word();
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc() || end != text.end())
      throw Error("'{}' is no count", one_line(text, 30));
    return value;
  }

  Point triple() {
    const std::vector<double> values = take_text_array(rest_, {}, {3}).values();
    return {values[0], values[1], values[2]};
  }

  Bytes raw(std::size_t size) {
    Bytes part = bytes_.part(bytes_.size() - rest_.size(), size);
    rest_.remove_prefix(size);
    return part;
  }

  Array array(const std::string& type, const Extents& shape) {
    const Element element = element_named(type);
    if (!is_binary_) return take_text_array(rest_, element, shape);
    take_line(rest_);
    if (type == "bit") return bit_array(raw((count_of(shape) + 7) / 8), shape);
    return held_array(element.in_order(true), shape, raw(product(count_of(shape), element.size)));
  }

  // In binary, the two highest bits of a length say how many bytes it has.
  Strings strings(std::size_t size) {
    take_line(rest_);
    Strings all;
    while (all.size() < size) {
      require_within(0, 1, rest_.size());
      if (!is_binary_) {
        all.push_back(unescaped(trim(take_line(rest_))));
        continue;
      }
      const auto first = static_cast<unsigned char>(*raw(1).data());
      std::size_t length = first & 0x3fU;
      for (std::size_t more = (8U >> (first >> 6U)) - 1; more > 0; --more)
        length = 256 * length + static_cast<unsigned char>(*raw(1).data());
      all.emplace_back(raw(length).view());
    }
    return all;
  }

  // Before version 5, each cell is its number of corners and then those.
  Cells cells() {
    const std::size_t first = count();
    const std::size_t size = count();
    if (is_next("offsets")) {
      word();
      std::vector<double> ends = array(keyword(), {first}).values();
      if (!ends.empty() && ends[0] != 0) throw Error("the offsets must start at 0");
      if (!ends.empty()) ends.erase(ends.begin());
      if (keyword() != "connectivity") throw Error("CONNECTIVITY must follow OFFSETS");
      return {array(keyword(), {size}), array_of(ends, {ends.size()})};
    }
    const std::vector<double> list = array("int", {size}).values();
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
      kind_ = keyword();
    } else if (key == "points") {
      const std::size_t rows = count();
      arrays_.insert_or_assign(key, array(keyword(), {rows, 3}));
    } else if (is_among(key, {"cell_types", "x_coordinates", "y_coordinates", "z_coordinates"})) {
      const std::size_t rows = count();
      arrays_.insert_or_assign(key, array(key == "cell_types" ? "int" : keyword(), {rows}));
    } else if (is_among(key, {"cells", "vertices", "lines", "polygons", "triangle_strips"})) {
      if (!cells_.emplace(key, cells()).second) throw Error("it is given twice");
    } else if (key == "dimensions") {
      sides_ = {count(), count(), count()};
    } else if (key == "extent") {
      Mesh::Sides& sides = sides_.emplace();
      for (std::size_t k = 0; k < 3; ++k) {
        const std::vector<double> ends = take_text_array(rest_, {}, {2}).values();
        sides.at(k) = side_between(first_.at(k) = ends[0], ends[1]);
      }
    } else if (key == "origin") {
      lattice_.origin = triple();
    } else if (key == "spacing" || key == "aspect_ratio") {
      const Point spacing = triple();
      for (std::size_t k = 0; k < 3; ++k) lattice_.steps.at(k).at(k) = spacing.at(k);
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
    for (std::size_t k = 0; k < 3; ++k)
      lattice_.origin.at(k) += first_.at(k) * lattice_.steps.at(k).at(k);
    if (kind_ == "structured_points") return mesh.set_lattice(sides_.value(), lattice_);
    if (kind_ == "rectilinear_grid") {
      const Array& x = required("x_coordinates");
      const Lattice axes{.axes = {x.values(), required("y_coordinates").values(),
                                  required("z_coordinates").values()}};
      return mesh.set_lattice(sides_.value(), axes, x.element.is_single());
    }
    mesh.set_points(required("points"));
    if (sides_) return mesh.set_grid(*sides_);
    if (cells_.contains("cells")) {
      const Cells own = without_faces(cells_.at("cells"), required("cell_types").values());
      mesh.add_cells(own.corners, own.ends, required("cell_types"));
      if (count_of(own.corners.shape) != count_of(cells_.at("cells").corners.shape))
        fields_.push_back(unread_faces());
    }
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
    reading(field.label(), [&] {
      if (type == "string") {
        field.content = strings(product(rows, width));
      } else {
        field.content = array(type, vtk_shape(rows, width));
      }
    });
  }

  void read_scalars() {
    const std::string_view name = word();
    const std::string type = keyword();
    take_while(rest_, [](char c) { return c == ' ' || c == '\t'; });
    const std::size_t width = !rest_.empty() && is_digit(rest_[0]) ? count() : 1;
    if (is_next("lookup_table")) {
      word();
      word();
    }
    add(name, type, rows_, width);
  }

  // How VTK writes any scalars of one byte: in text, as fractions of 255.
  void read_colours(std::string_view name, const Extents& shape, Place place) {
    Array colours = array(is_binary_ ? "unsigned_char" : "double", shape);
    if (!is_binary_) colours.scale = 255;
    fields_.push_back({unescaped(name), reshaped(whole_numbers(colours.values()), shape), place});
  }

  void read_field_data() {
    word();
    for (std::size_t left = count(); left > 0; --left) {
      const std::string_view name = word();
      if (name == "NULL_ARRAY") continue;
      const std::size_t width = count();
      const std::size_t rows = count();
      add(name, keyword(), rows, width);
      if (is_next("metadata")) skip_metadata();
    }
  }

  // Names of components and cached ranges, up to an empty line.
  void skip_metadata() {
    take_while(rest_, is_blank);
    for (bool is_over = false; !is_over; is_over = trim(take_line(rest_)).empty()) {
      if (rest_.empty()) throw Error("it is cut short within METADATA");
    }
  }

  bool read_data(const std::string& key) {
    static const std::map<std::string, std::size_t> widths{
        {"vectors", 3},    {"normals", 3},      {"tensors", 9},   {"tensors6", 6},
        {"global_ids", 1}, {"pedigree_ids", 1}, {"edge_flags", 1}};
    if (key == "point_data" || key == "cell_data") {
      if (place_ == Place::nowhere) finish_mesh();
      place_ = key == "point_data" ? Place::points : Place::cells;
      rows_ = count();
    } else if (key == "field") {
      read_field_data();
    } else if (key == "metadata") {
      skip_metadata();
    } else if (key == "scalars") {
      read_scalars();
    } else if (widths.contains(key) || key == "texture_coordinates") {
      const std::string_view name = word();
      const std::size_t width = widths.contains(key) ? widths.at(key) : count();
      add(name, keyword(), rows_, width);
    } else if (key == "color_scalars" || key == "lookup_table") {
      const std::string_view name = word();
      const std::size_t size = count();
      key == "lookup_table" ? read_colours(name, {size, 4}, Place::nowhere)
                            : read_colours(name, vtk_shape(rows_, size), place_);
    } else {
      return false;
    }
    return true;
  }

  Bytes bytes_;
  std::string_view rest_;
  bool is_binary_ = false;
  std::string kind_;
  std::map<std::string, Array> arrays_;
  std::map<std::string, Cells> cells_;
  std::optional<Mesh::Sides> sides_;
  Point first_{};  ///< the indices of the first point
  Lattice lattice_;
  std::optional<Mesh> mesh_;
  Place place_ = Place::nowhere;
  std::size_t rows_ = 0;
  std::vector<Field> fields_;
};

}  // namespace

FieldFile read_legacy_vtk(const Path& file) {
  return {"VTK", {{std::nullopt, [file] { return Reader(OpenFile(file).whole()).read(); }}}};
}

}  // namespace reprove::fields
