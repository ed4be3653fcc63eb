// Exodus II, from the variables of its NetCDF files. Their names are those of its specification.
#pragma once

#include "reprove/harness/data/dataset.hpp"
#include "reprove/harness/formats/variables.hpp"

namespace reprove::fields {

bool is_exodus(const Frame& variables);

/// Of one file, or of one for each rank. Throws Error.
Dataset read_exodus(const std::vector<std::pair<Path, Frame>>& files);

/// What one file says of its mesh.
struct ExodusMesh {
  /// Throws Error.
  explicit ExodusMesh(Variables& variables);

  /// A block of edges or faces, or a set of nodes, sides or elements, as a mesh of its own.
  struct Part {
    std::string name;  ///< "side set 5"
    std::string kind;  ///< "ss", as its variables' names have it
    std::size_t number = 0;
    std::shared_ptr<const Mesh> mesh;
    Place place = Place::points;
  };

  std::shared_ptr<const Mesh> mesh;
  Extents block_sizes;
  std::vector<Part> parts;
  std::vector<Field> marks;  ///< block ids, names, and which nodes and sides are in which set
};

/// A function for each step of a file, and the step's time. Throws Error.
std::vector<Step> exodus_steps(Frame variables);

}  // namespace reprove::fields
