// One of two meshes, in terms of the sites that they share.
#pragma once

#include "reprove/harness/compare/meshes/mesh_matching.hpp"
#include "reprove/harness/compare/meshes/sites.hpp"

namespace reprove::fields {

/// A point or cell, under a key that no numbering changes.
struct Keyed {
  std::uint64_t key = 0;
  Index index = 0;
  std::uint32_t order = 0;  ///< tells apart the orders of a cell's corners
};

class MeshSide {
 public:
  MeshSide(const MeshToMatch& given, Buffer<Index> point_sites, std::size_t site_count);

  /// Sorted by key, without the ghosts.
  [[nodiscard]] Buffer<Keyed> keyed_cells() const;

  /// For a ghost, the point that it is a copy of.
  [[nodiscard]] Index owner(Index point) const;

  /// Sorts points or cells by their values.
  void rank(std::span<Keyed> group, Place place);

  /// "point 3 at (1, 0, 0)"
  [[nodiscard]] std::string describe(Index i, Place place) const;

  const Mesh& mesh;
  const std::string& source;
  const std::string& format;
  Buffer<Index> sites;       ///< for each point
  std::vector<bool> counts;  ///< for each point: it is not there only for ghost cells
  Buffer<Index> first_at;    ///< for each site, a point that counts, and if possible is no ghost
  bool has_coincident_points = false;

 private:
  [[nodiscard]] bool is_ghost_cell(std::size_t i) const {
    return !mesh.ghost_cells.empty() && mesh.ghost_cells[i];
  }
  [[nodiscard]] bool is_ghost_point(std::size_t i) const {
    return !mesh.ghost_points.empty() && mesh.ghost_points[i];
  }
  void find_points_that_count();
  double score(Index i, Place place);

  const std::vector<const Field*>& fields_;
  std::map<Place, std::vector<double>> scores_;  ///< found when first needed
};

}  // namespace reprove::fields
