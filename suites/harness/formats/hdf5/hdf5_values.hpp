// The values of an HDF5 dataset or attribute as fields, whatever their type.
#pragma once

#include "reprove/harness/data/fields/model.hpp"
#include "reprove/harness/formats/hdf5/hdf5_library.hpp"

namespace reprove::fields {

struct StoredValues {
  Extents shape;
  /// Reads a box into memory, as that type. An attribute gives only the whole.
  std::function<void(hid_t type, const Box&, void* target)> read;
  /// The path of the object that a reference leads to, and what it selects there.
  std::function<std::string(H5R_type_t, const void* reference)> target_of;
  bool is_attribute = false;
};

Extents shape_of(hid_t space);

/// A field for the type, or one for each member of a compound. Throws Error.
std::vector<Field> fields_of(const std::string& name, hid_t type, const StoredValues& values);

/// The points or blocks that are selected in a space.
std::string selection_in(hid_t space);

}  // namespace reprove::fields
