// The readers. Each throws Error, without the file's name.
#pragma once

#include "reprove/harness/data/dataset.hpp"

namespace reprove::fields {

Dataset read_npy(const Path& file);
Dataset read_npz(const Path& file);
Dataset read_legacy_vtk(const Path& file);
Dataset read_vtk_xml(const Path& file);
Dataset read_hdf5(const Path& file);
Dataset read_netcdf(const Path& file);

/// Adds the fields of a .npy file of `size` bytes, which starts with `head`.
void add_npy(const std::string& name, std::string_view head, std::size_t size,
             const std::function<Storage()>& open, Frame& frame);
inline constexpr std::size_t longest_npy_head = 65536;

/// A NetCDF file's variables as a mesh and its steps, if they are an Exodus database.
std::optional<Dataset> as_exodus(const Frame& variables);

/// Reads it now, and marks it as an attribute.
Field as_attribute(Field field);

// These move what an array's attributes declare into the array. The rest stay, to be compared.
void take_fill_values(std::vector<Field>& attributes, Array& array);
void take_packing(std::vector<Field>& attributes, Array& array);

/// Refuses a classic NetCDF file that its header does not fit. The library would read zeros.
void require_whole_netcdf(const OpenFile& file);

/// Refuses an array that would take hours to read from a small file.
void require_plausible(const Array& array, std::size_t file_size);

}  // namespace reprove::fields
