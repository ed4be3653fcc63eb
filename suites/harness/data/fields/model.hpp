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
  std::string hash;      ///< of its stored bytes, if the reader can tell them from the rest
  bool is_form = false;  ///< it only numbers or lays out what is compared
};

/// A named axis of an array, for saying where a value is.
struct Dimension {
  std::string name;
  std::optional<Array> coordinates;
};

struct Field {
  std::string name;
  std::variant<Array, Strings, Unread> content;
  Place place = Place::nowhere;    ///< on a mesh, the array has a row for each point or cell
  bool is_attribute = false;       ///< it describes the data, so another format need not have it
  bool follows_numbering = false;  ///< it means nothing once the mesh is numbered another way
  std::vector<Dimension> dimensions;

  [[nodiscard]] const Array* array() const { return std::get_if<Array>(&content); }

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

  [[nodiscard]] const Field* find(const std::string& name, Place place = Place::nowhere) const;

 private:
  std::map<std::pair<Place, std::string>, std::size_t> places_;
  std::map<std::string, std::size_t> repeats_;
};

/// One frame from those of a mesh's pieces. Where a piece lacks a field, that has no values.
Frame joined(std::vector<Frame> pieces);

/// The rows of these arrays, one after another; so many rows without values for an absent one.
Array stacked(const std::vector<std::pair<std::optional<Array>, std::size_t>>& parts);

struct Step {
  std::optional<double> time;
  std::function<Frame()> load;  ///< throws Error
};

}  // namespace reprove::fields
