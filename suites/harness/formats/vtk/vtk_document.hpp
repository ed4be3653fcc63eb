// One of VTK's XML files, and the arrays in it.
#pragma once

#include <pugixml.hpp>

#include "reprove/harness/data/fields/model.hpp"
#include "reprove/harness/formats/vtk/vtk_encoding.hpp"

namespace reprove::fields {

class VtkDocument {
 public:
  /// Throws Error.
  explicit VtkDocument(const Path& file);

  [[nodiscard]] std::string type() const { return root_.attribute("type").value(); }

  /// The element that is named as the type is.
  [[nodiscard]] pugi::xml_node body() const;

  /// A DataArray with so many rows. Of binary data, only the stated size is checked now.
  [[nodiscard]] Array array(pugi::xml_node node, std::size_t rows) const;

  /// The arrays below a PointData, CellData or FieldData.
  [[nodiscard]] std::vector<Field> fields(pugi::xml_node parent, Place place,
                                          std::size_t rows = 0) const;

 private:
  std::size_t split_off_appended_data();
  [[nodiscard]] Bytes text_of(pugi::xml_node node) const;

  Bytes bytes_;
  Bytes appended_;
  bool is_appended_as_base64_ = false;
  bool is_big_endian_ = false;
  VtkEncoding encoding_;
  pugi::xml_document xml_;
  pugi::xml_node root_;
};

/// An attribute's whole number, or `usual` if there is none. Throws Error.
std::size_t count_in(pugi::xml_node node, const char* attribute,
                     std::optional<std::size_t> usual = {});

/// An attribute's numbers, as many as in `usual`. Throws Error.
std::vector<double> numbers_in(pugi::xml_node node, const char* attribute,
                               std::vector<double> usual);

}  // namespace reprove::fields
