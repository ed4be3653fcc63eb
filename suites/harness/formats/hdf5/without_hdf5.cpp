// In place of the readers, in a build without HDF5 and NetCDF.
#include "reprove/harness/formats/formats.hpp"

namespace reprove::fields {

Dataset read_hdf5(const Path& file) { return read_netcdf(file); }

Dataset read_netcdf(const Path& /*file*/) {
  throw Error(
      "this reprove was built without HDF5 and NetCDF, which Exodus needs too; install libhdf5-dev "
      "and libnetcdf-dev, and build it again");
}

}  // namespace reprove::fields
