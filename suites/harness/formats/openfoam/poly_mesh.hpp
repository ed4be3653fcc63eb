// An OpenFOAM mesh: faces, the cells on either side of each, and patches of boundary faces.
#pragma once

#include "reprove/harness/data/fields/pieces.hpp"
#include "reprove/harness/formats/openfoam/foam_text.hpp"

namespace reprove::fields {

struct Patch {
  std::string name;
  std::string type;
  Strings groups;
  std::size_t start = 0;  ///< among the faces
  std::size_t size = 0;
  std::shared_ptr<const Mesh> mesh;

  [[nodiscard]] bool is_between_ranks() const { return type.starts_with("processor"); }
};

/// All throw Error.
class PolyMesh {
 public:
  /// The files of a polyMesh folder, by their names without .gz.
  explicit PolyMesh(const std::map<std::string, Path>& files);

  /// Every face as a cell.
  [[nodiscard]] std::shared_ptr<const Mesh> faces() const;

  /// For each face, 1 or -1. Times that, a flux is the same whichever cell owns the face.
  [[nodiscard]] std::vector<double> signs() const;

  std::shared_ptr<const Mesh> cells;
  std::size_t inner_faces = 0;
  std::vector<Patch> patches;
  std::vector<Field> marks;  ///< of zones, and the kinds of patch

 private:
  void add_cells(const Buffer<Index>& owners, const Buffer<Index>& neighbours, Mesh& mesh) const;
  void add_patch(const std::string& name, FoamDictionary entries);
  void add_zone(const std::string& kind, const std::string& name, const FoamDictionary& entries);
  [[nodiscard]] Mesh part(std::size_t start, std::size_t size) const;

  Lists faces_;
  std::shared_ptr<const Latest<Mesh>> face_mesh_ = std::make_shared<Latest<Mesh>>();
};

/// Adds the fields that a file of a time folder holds, under that name.
void add_foam_file(const Path& file, const Path& time_folder, const std::string& name,
                   const PolyMesh& mesh, const Joiner& join, Frame& frame);

}  // namespace reprove::fields
