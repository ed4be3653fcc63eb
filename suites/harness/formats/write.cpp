#include "reprove/harness/formats/write.hpp"

#include <fmt/ranges.h>
#include <pugixml.hpp>

#include <algorithm>
#include <bit>
#include <sstream>

#include "reprove/harness/base/encoding.hpp"

namespace reprove::fields {
namespace {

constexpr bool is_big_endian = std::endian::native == std::endian::big;

template <class T>
std::string_view bytes_of(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    unsigned bits = 0;
    for (std::size_t i = 0; i < count; ++i)
      bits |= static_cast<unsigned>(static_cast<unsigned char>(bytes[at + i])) << (16 - 8 * i);
    for (std::size_t i = 0; i <= count; ++i)
      text[at / 3 * 4 + i] = digits[bits >> (18 - 6 * i) & 63U];
  }
  return text;
}

struct Listed {
  explicit Listed(const Mesh& mesh) {
    for (std::size_t i = 0; i < mesh.point_count(); ++i)
      std::ranges::copy(mesh.point(i), std::back_inserter(points));
    Mesh::Scratch scratch{};
    for (std::size_t i = 0; i < mesh.cell_count(); ++i) {
      const Cell cell = mesh.cell(i, scratch);
      corners.insert(corners.end(), cell.corners.begin(), cell.corners.end());
      ends.push_back(std::ssize(corners));
      // A polyhedron's faces are not kept, so it becomes the hull of its points.
      types.push_back(static_cast<std::uint8_t>(cell.type == CellType::polyhedron ? CellType::hull
                                                                                  : cell.type));
      needs_new_version = needs_new_version || is_versioned(cell.type);
    }
  }

  std::vector<double> points;
  std::vector<std::int64_t> corners;
  std::vector<std::int64_t> ends;
  std::vector<std::uint8_t> types;
  bool needs_new_version = false;  ///< which older readers refuse
};

std::size_t width_of(const Array& array) {
  return count_of({array.shape.begin() + (array.shape.empty() ? 0 : 1), array.shape.end()});
}

pugi::xml_node add_array(pugi::xml_node parent, const std::string& name, const char* type,
                         std::size_t width, std::string_view bytes) {
  pugi::xml_node node = parent.append_child("DataArray");
  node.append_attribute("type") = type;
  node.append_attribute("Name") = printable(name).c_str();
  if (width != 1) node.append_attribute("NumberOfComponents") = width;
  node.append_attribute("format") = "binary";
  node.text() =
      base64(std::string(bytes_of(std::vector<std::uint64_t>{bytes.size()})).append(bytes)).c_str();
  return node;
}

}  // namespace

std::string npy_bytes(const Array& array) {
  std::string header = fmt::format("{{'descr': '{}f8', 'fortran_order': False, 'shape': ({}{}), }}",
                                   is_big_endian ? '>' : '<', fmt::join(array.shape, ", "),
                                   array.shape.size() == 1 ? "," : "");
  header.append(63 - (10 + header.size()) % 64, ' ') +=
      '\n';  // the data starts at a multiple of 64
  return fmt::format("\x93NUMPY\x01{}{}{}", '\0', static_cast<char>(header.size()),
                     static_cast<char>(header.size() >> 8U)) +
         header + std::string(bytes_of(array.values()));
}

std::string vtu_bytes(const Frame& frame) {
  const Listed mesh(*frame.mesh);
  pugi::xml_document xml;
  pugi::xml_node root = xml.append_child("VTKFile");
  root.append_child(pugi::node_comment).set_value(vtu_mark);
  root.append_attribute("type") = "UnstructuredGrid";
  root.append_attribute("version") = mesh.needs_new_version ? "2.2" : "1.0";
  root.append_attribute("byte_order") = is_big_endian ? "BigEndian" : "LittleEndian";
  root.append_attribute("header_type") = "UInt64";
  pugi::xml_node grid = root.append_child("UnstructuredGrid");
  pugi::xml_node piece = grid.append_child("Piece");
  piece.append_attribute("NumberOfPoints") = frame.mesh->point_count();
  piece.append_attribute("NumberOfCells") = frame.mesh->cell_count();

  add_array(piece.append_child("Points"), "Points", "Float64", 3, bytes_of(mesh.points));
  const pugi::xml_node cells = piece.append_child("Cells");
  add_array(cells, "connectivity", "Int64", 1, bytes_of(mesh.corners));
  add_array(cells, "offsets", "Int64", 1, bytes_of(mesh.ends));
  add_array(cells, "types", "UInt8", 1, bytes_of(mesh.types));
  const std::array parents{grid.prepend_child("FieldData"), piece.append_child("PointData"),
                           piece.append_child("CellData")};
  for (const Field& field : frame.fields) {
    if (field.array() == nullptr) continue;
    const std::vector<double> values = field.array()->values();
    const std::size_t width = field.place == Place::nowhere ? 1 : width_of(*field.array());
    pugi::xml_node node = add_array(parents.at(static_cast<std::size_t>(field.place)), field.name,
                                    "Float64", width, bytes_of(values));
    if (field.place == Place::nowhere) node.append_attribute("NumberOfTuples") = values.size();
  }
  std::ostringstream text;
  xml.save(text, "  ");
  return std::move(text).str();
}

std::string legacy_vtk_bytes(const Frame& frame) {
  const Listed mesh(*frame.mesh);
  std::string text = fmt::format(
      "# vtk DataFile Version 3.0\nreprove\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {} "
      "double\n{}\nCELLS {} {}\n",
      frame.mesh->point_count(), fmt::join(mesh.points, "\n"), mesh.ends.size(),
      mesh.ends.size() + mesh.corners.size());
  std::int64_t start = 0;
  for (const std::int64_t end : mesh.ends) {
    text += fmt::format("{} {}\n", end - start,
                        fmt::join(mesh.corners.begin() + start, mesh.corners.begin() + end, " "));
    start = end;
  }
  text += fmt::format("CELL_TYPES {}\n{}\n", mesh.types.size(), fmt::join(mesh.types, "\n"));
  for (const Place place : {Place::points, Place::cells}) {
    const auto count = std::ranges::count(frame.fields, place, &Field::place);
    if (count == 0) continue;
    const std::size_t rows = rows_at(place, *frame.mesh);
    text += fmt::format("{}_DATA {}\nFIELD fields {}\n", place == Place::points ? "POINT" : "CELL",
                        rows, count);
    for (const Field& field : frame.fields) {
      if (field.place != place) continue;
      const auto& array = std::get<Array>(field.content);
      text += fmt::format("{} {} {} double\n{}\n", replace_all(field.name, " ", "%20"),
                          width_of(array), rows, fmt::join(array.values(), "\n"));
    }
  }
  return text;
}

}  // namespace reprove::fields
