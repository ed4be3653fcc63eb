// HDF5 and NetCDF files, on which Exodus, VTKHDF and XDMF build.
#pragma once

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

struct Container {
  std::string format;  ///< "HDF5" or "NetCDF"
  Frame frame;         ///< each dataset, variable and attribute, named by its path
  std::vector<Path> linked_files;
};

/// Throws Error. Threads may share it.
using ContainerReader = std::function<Container(const Path&)>;

/// Its libraries work in a process of their own, which lasts as long as it or any of its arrays.
ContainerReader container_reader();

}  // namespace reprove::fields
