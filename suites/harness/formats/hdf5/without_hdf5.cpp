// In place of the readers, in a build without HDF5 and NetCDF.
#include "reprove/harness/formats/hdf5/containers.hpp"

namespace reprove::fields {

ContainerReader container_reader() {
  throw Error(
      "this reprove was built without HDF5 and NetCDF, which Exodus, VTKHDF and most XDMF need "
      "too; install libhdf5-dev, liblzf-dev and libnetcdf-dev, and build it again");
}

}  // namespace reprove::fields
