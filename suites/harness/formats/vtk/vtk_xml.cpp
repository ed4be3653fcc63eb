// VTK's XML formats: five kinds of grid, lists of their pieces, and series of those.
#include <cmath>
#include <set>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"
#include "reprove/harness/formats/vtk/vtk_document.hpp"

namespace reprove::fields {
namespace {

using pugi::xml_node;

constexpr int deepest_nesting = 3;  // a series, of blocks, of pieces

/// One <Piece> of a grid.
class Piece {
 public:
  Piece(const VtkDocument& document, xml_node node) : document_(document), node_(node) {}

  Frame read() && {
    const std::string type = document_.type();
    if (type == "UnstructuredGrid" || type == "PolyData") {
      read_points(count_in(node_, "NumberOfPoints"));
      type == "PolyData" ? read_polydata() : read_unstructured();
    } else {
      read_structured(type);
    }
    add(document_.fields(node_.child("PointData"), Place::points, mesh_.point_count()));
    add(document_.fields(node_.child("CellData"), Place::cells, mesh_.cell_count()));
    add(document_.fields(node_.child("FieldData"), Place::nowhere));
    add(document_.fields(node_.parent().child("FieldData"), Place::nowhere));
    return vtk_frame(std::move(mesh_), std::move(fields_));
  }

 private:
  void add(const std::vector<Field>& more) {
    fields_.insert(fields_.end(), more.begin(), more.end());
  }

  void read_points(std::size_t count) {
    if (count == 0) return;
    blaming("the points", [&] {
      Array points = document_.array(node_.child("Points").child("DataArray"), count);
      mesh_.set_points(points.shape.size() == 1 ? reshaped(points, {count, 1}) : points);
    });
  }

  void read_cells(xml_node list, std::size_t count, std::optional<CellType> type) {
    if (count == 0) return;
    const auto named = [&](const char* name, std::size_t rows) {
      return blaming(fmt::format("the cells' {}", name), [&] {
        const Array array = document_.array(list.find_child_by_attribute("Name", name), rows);
        return held_array(array.element, array.shape, array.whole());
      });
    };
    const Array ends = named("offsets", count);
    const double last = slice(ends, count - 1).values().at(0);
    if (!(last >= 0 && last < 1e15)) throw Error("the cells' last offset is {}", last);
    mesh_.add_cells(named("connectivity", static_cast<std::size_t>(last)), ends,
                    type ? one_type(*type) : named("types", count));
  }

  void read_unstructured() {
    const xml_node list = node_.child("Cells");
    read_cells(list, count_in(node_, "NumberOfCells"), std::nullopt);
    for (const char* name : {"faces", "face_connectivity"}) {
      if (!list.find_child_by_attribute("Name", name).empty()) fields_.push_back(unread_faces());
    }
  }

  void read_polydata() {
    using enum CellType;
    for (const auto& [name, type] :
         {std::pair{"Verts", vertices}, {"Lines", polyline}, {"Polys", polygon}, {"Strips", strip}})
      read_cells(node_.child(name), count_in(node_, fmt::format("NumberOf{}", name).c_str(), 0),
                 type);
  }

  [[nodiscard]] Lattice image(const std::vector<double>& extent) const {
    const xml_node grid = node_.parent();
    const std::vector<double> origin = numbers_in(grid, "Origin", {0, 0, 0});
    const std::vector<double> spacing = numbers_in(grid, "Spacing", {1, 1, 1});
    const std::vector<double> turn = numbers_in(grid, "Direction", {1, 0, 0, 0, 1, 0, 0, 0, 1});
    Lattice lattice{{origin[0], origin[1], origin[2]}};
    for (std::size_t k = 0; k < 3; ++k) {
      for (std::size_t j = 0; j < 3; ++j) {
        lattice.steps.at(k).at(j) = spacing[k] * turn[3 * j + k];
        lattice.origin.at(j) += extent[2 * k] * lattice.steps.at(k).at(j);
      }
    }
    return lattice;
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
    xml_node node = node_.child("Coordinates").child("DataArray");
    for (std::size_t k = 0; k < 3; ++k, node = node.next_sibling("DataArray")) {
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
  Mesh mesh_;
  std::vector<Field> fields_;
};

struct Part {
  Path file;
  std::optional<double> time;
};

bool is_grid(std::string_view type) {
  return is_among(
      type, {"UnstructuredGrid", "PolyData", "ImageData", "RectilinearGrid", "StructuredGrid"});
}

bool is_list(std::string_view type) {
  return is_among(type, {"Collection", "vtkMultiBlockDataSet", "vtkPartitionedDataSet"}) ||
         (take(type, "P") && is_grid(type));
}

// From its start, since a grid is too large to read only for that.
bool holds_list(const Path& path) {
  const OpenFile file(path);
  const Bytes head = file.read(0, std::min<std::size_t>(file.size(), 4096));
  pugi::xml_document start;  // keeps what it could parse
  start.load_buffer(head.data(), head.size());
  return is_list(start.child("VTKFile").attribute("type").value());
}

std::vector<Part> listed_in(const VtkDocument& document, const Path& file) {
  std::vector<Part> parts;
  for (const pugi::xpath_node found :
       document.body().select_nodes(".//DataSet[@file] | Piece[@Source]")) {
    const xml_node node = found.node();
    const char* name = node.attribute("file").as_string(node.attribute("Source").value());
    Part& part = parts.emplace_back(Part{(file.parent_path() / name).lexically_normal()});
    if (*node.attribute("timestep").value() != 0) part.time = numbers_in(node, "timestep", {0})[0];
    if (!std::isfinite(part.time.value_or(0))) throw Error("a timestep is not finite");
  }
  if (parts.empty()) throw Error("it lists no files");
  return parts;
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited
void gather_parts(const Path& file, int depth, std::set<Path>& all) {
  if (depth >= deepest_nesting)
    throw Error("its lists nest more than {} deep, or in a loop", depth);
  for (const Part& part : listed_in(VtkDocument(file), file)) {
    if (part.file == file.lexically_normal()) throw Error("it lists itself");
    std::error_code absent;
    if (!all.insert(part.file).second || !std::filesystem::exists(part.file, absent)) continue;
    blaming(part.file.filename(), [&] {
      if (holds_list(part.file)) gather_parts(part.file, depth + 1, all);
    });
  }
}

Frame read_frame(const Path& file, int depth);

Frame read_listed(const std::vector<Part>& parts, int depth) {
  if (depth >= deepest_nesting)
    throw Error("its lists nest more than {} deep, or in a loop", depth);
  std::set<Path> seen;
  for (const Part& part : parts) {
    std::error_code absent;
    if (!std::filesystem::exists(part.file, absent))
      throw MissingPart("the file {}, which it lists, is missing",
                        one_line(part.file.string(), 200));
    if (!seen.insert(part.file).second)
      throw Error("it lists {} twice", one_line(part.file.string(), 200));
  }
  std::vector<Frame> frames(parts.size());
  in_ranges(parts.size(), 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      frames[i] =
          blaming(parts[i].file.filename(), [&] { return read_frame(parts[i].file, depth + 1); });
  });
  return joined(std::move(frames));
}

Frame read_frame(const Path& file, int depth) {
  const VtkDocument document(file);
  if (is_list(document.type())) {
    Frame frame = read_listed(listed_in(document, file), depth);
    for (Field& field : document.fields(document.body().child("FieldData"), Place::nowhere)) {
      if (frame.find(field.name) == nullptr) frame.add(std::move(field));
    }
    Strings blocks;
    for (const pugi::xpath_node block : document.body().select_nodes(".//*[@name]"))
      blocks.emplace_back(block.node().attribute("name").value());
    if (!blocks.empty()) frame.add({.name = "@blocks", .content = blocks, .is_attribute = true});
    return frame;
  }
  if (!is_grid(document.type()))
    throw Error("the type '{}' is not read", one_line(document.type()));
  std::vector<Frame> pieces;
  for (const xml_node node : document.body().children("Piece"))
    pieces.push_back(Piece(document, node).read());
  if (pieces.empty()) throw Error("it has no <Piece>");
  return joined(std::move(pieces));
}
// NOLINTEND(misc-no-recursion)

}  // namespace

Dataset read_vtk_xml(const Path& file) {
  Dataset result{.format = "VTK",
                 .steps = {{std::nullopt, [file] { return read_frame(file, 0); }}}};
  if (!holds_list(file)) return result;
  std::set<Path> named;
  gather_parts(file, 0, named);
  result.parts = {named.begin(), named.end()};
  const VtkDocument document(file);
  if (document.type() != "Collection") return result;
  std::map<std::optional<double>, std::vector<Part>> by_time;
  for (const Part& part : listed_in(document, file)) by_time[part.time].push_back(part);
  result.steps.clear();
  for (const auto& step : by_time)
    result.steps.push_back({step.first, [parts = step.second] { return read_listed(parts, 0); }});
  return result;
}

}  // namespace reprove::fields
