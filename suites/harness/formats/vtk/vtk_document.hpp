// One of VTK's XML files, and the arrays in it.
#pragma once

#include "reprove/harness/data/fields/model.hpp"
#include "reprove/harness/formats/vtk/vtk_encoding.hpp"
#include "reprove/harness/formats/vtk/vtk_outline.hpp"
#include "reprove/harness/formats/xml.hpp"

namespace reprove::fields {

class VtkDocument {
 public:
  /// Throws Error.
  explicit VtkDocument(const Path& file);

  [[nodiscard]] std::string type() const { return root_.attribute("type").value(); }

  /// The element that is named as the type is.
  [[nodiscard]] pugi::xml_node body() const;

  /// Of a grid with several time steps in one file; otherwise none.
  [[nodiscard]] std::vector<double> times() const;

  /// The arrays below the parent that hold at a step. Throws Error if they need one.
  [[nodiscard]] static std::vector<pugi::xml_node> arrays_at(pugi::xml_node parent,
                                                             std::optional<std::size_t> step);

  /// A DataArray with so many rows. Binary data stays in the file, and only its size is checked.
  [[nodiscard]] Array array(pugi::xml_node node, std::size_t rows) const;

  /// The arrays below a PointData, CellData, FieldData or RowData, with their attributes.
  [[nodiscard]] std::vector<Field> fields(pugi::xml_node parent, Place place, std::size_t rows,
                                          std::optional<std::size_t> step = {}) const;

  [[nodiscard]] Bytes text_of(pugi::xml_node node) const;

 private:
  [[nodiscard]] std::vector<FileRange> ranges_of(pugi::xml_node node) const;
  [[nodiscard]] std::pair<FileRange, VtkEncoding> stored(pugi::xml_node node) const;
  [[nodiscard]] Strings strings(pugi::xml_node node, std::size_t count) const;
  void add_attributes(pugi::xml_node node, std::vector<Field>& fields) const;

  VtkOutline outline_;
  bool is_big_endian_ = false;
  VtkEncoding encoding_;
  pugi::xml_document xml_;
  pugi::xml_node root_;
};

}  // namespace reprove::fields
