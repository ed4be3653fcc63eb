// What runs in the worker, and nowhere else. All throw Error.
#pragma once

#include "reprove/harness/formats/hdf5/containers.hpp"

namespace reprove::fields {

/// The fields that each dataset or attribute makes, under its name.
using Items = std::vector<std::pair<std::string, std::vector<Field>>>;

struct Hdf5Contents {
  Items items;
  std::vector<Path> linked_files;
  bool is_netcdf = false;  ///< by its marks, and if it has nothing to lead libnetcdf astray
};

Container read_container(const Path& file);
Hdf5Contents read_hdf5(const Path& file);

/// Takes from `stored` whatever libnetcdf passes over.
Frame read_netcdf(const Path& file, const Items& stored);

/// Refuses a classic NetCDF file that its header does not fit. The library would read zeros.
void require_whole_netcdf(const OpenFile& file);

/// Reads it now, and marks it as an attribute.
Field as_attribute(Field field);

/// The values that an array's attributes give for "no value".
std::vector<long double> declared_fills(const std::vector<Field>& attributes);

/// Moves into the array what its attributes say of how it is stored. The rest stay, to be compared.
void take_conventions(std::vector<Field>& attributes, Array& array);

}  // namespace reprove::fields
