// How VTK's XML files store an array's bytes: raw or in base64, whole or in compressed blocks.
#pragma once

#include "reprove/harness/data/fields/array.hpp"
#include "reprove/harness/data/fields/file_cursor.hpp"

namespace reprove::fields {

enum class Compressor { none, zlib, lz4, lzma };

struct VtkEncoding {
  Element size_type;  ///< of the numbers that come before the data
  Compressor compressor = Compressor::none;
  bool is_base64 = true;
};

/// The size in bytes that the array which `stored` starts with says it has. Throws Error.
std::size_t stated_vtk_size(const FileRange& stored, const VtkEncoding& encoding);

/// That array's bytes. They are quick to read in order. Throws Error.
Storage open_vtk_array(const FileRange& stored, const VtkEncoding& encoding);

}  // namespace reprove::fields
