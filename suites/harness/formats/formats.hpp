// The readers. Each throws Error, without the file's name.
#pragma once

#include "reprove/harness/data/dataset.hpp"

namespace reprove::fields {

Dataset read_npy(const Path& file);
Dataset read_npz(const Path& file);
Dataset read_legacy_vtk(const Path& file);
Dataset read_vtk_xml(const Path& file);
Dataset read_xdmf(const Path& file);

bool is_foam_case(const Path& folder);
Dataset read_openfoam(const Path& folder);

bool is_plotfile(const Path& folder);
Dataset read_amrex(const Path& folder);

/// An HDF5 file's datasets as a mesh and its steps, if they are VTKHDF of a kind that is read.
std::optional<Dataset> as_vtkhdf(const Frame& datasets);

/// Adds the fields of a .npy file of `size` bytes, which starts with `head`.
void add_npy(const std::string& name, std::string_view head, std::size_t size,
             const std::function<Storage()>& open, Frame& frame);
inline constexpr std::size_t longest_npy_head = 65536;

/// Refuses an array that would take hours to read from a small file.
void require_plausible(const Array& array, std::size_t file_size);

}  // namespace reprove::fields
