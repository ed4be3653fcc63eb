// What every reader gives: steps of named arrays, with or without a mesh.
#pragma once

#include <map>
#include <variant>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/fields/mesh.hpp"

namespace reprove::fields {

enum class Place { nowhere, points, cells };

inline std::size_t rows_at(Place place, const Mesh& mesh) {
  return place == Place::points ? mesh.point_count() : mesh.cell_count();
}

/// Something that a file holds and no reader here understands.
struct Unread {
  std::string what;      ///< "Python objects"
  std::string hash;      ///< of its stored bytes; without one it never passes
  bool is_form = false;  ///< it only numbers or lays out what is compared
};

/// A named axis of an array, for saying where a value is.
struct Dimension {
  std::string name;
  std::optional<Array> coordinates;
};

/// Which files must have a field, if the other one does.
enum class Need { all, own_format, none };

struct Field {
  std::string name;
  std::variant<Array, Strings, Unread> content;
  Place place = Place::nowhere;    ///< on a mesh, the array has a row for each point or cell
  bool is_attribute = false;       ///< it describes the data, so another format need not have it
  bool follows_numbering = false;  ///< it means nothing once the mesh is numbered another way
  std::vector<Dimension> dimensions;
  Extents text_shape;  ///< if its texts have several axes
  Need need = Need::all;
  bool is_zero_if_absent = false;
  std::shared_ptr<const Mesh> mesh;  ///< unless it lies on that of its frame
  std::string copy_of;  ///< its plain name, if a file has it once for each piece or the like

  [[nodiscard]] const Array* array() const { return std::get_if<Array>(&content); }

  [[nodiscard]] const std::string& plain_name() const { return copy_of.empty() ? name : copy_of; }

  /// The same as NAME/WHICH.
  [[nodiscard]] Field as_copy(const std::string& which) const;

  /// For options and results. The one array of a .npy file has no name of its own.
  [[nodiscard]] std::string given_name() const { return name.empty() ? "array" : name; }

  /// "point field 'u'"
  [[nodiscard]] std::string label() const;
};

/// All that belongs to one time.
struct Frame {
  std::shared_ptr<const Mesh> mesh;  ///< may be null
  std::vector<Field> fields;

  /// A second of one name and place becomes NAME#2. Throws Error if it does not fit the mesh.
  void add(Field field);

  [[nodiscard]] const std::shared_ptr<const Mesh>& mesh_of(const Field& field) const {
    return field.mesh ? field.mesh : mesh;
  }

  [[nodiscard]] const Field* find(const std::string& name, Place place = Place::nowhere) const;

 private:
  std::map<std::pair<Place, std::string>, std::size_t> places_;
  std::map<std::string, std::size_t> repeats_;
};

struct Step {
  std::optional<double> time;
  std::function<Frame()> load;  ///< throws Error
};

}  // namespace reprove::fields
