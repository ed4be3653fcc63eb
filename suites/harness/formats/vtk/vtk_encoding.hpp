// How VTK's XML files store an array's bytes: raw or in base64, whole or in compressed blocks.
#pragma once

#include "reprove/harness/data/fields/array.hpp"

namespace reprove::fields {

enum class Compressor { none, zlib, lz4, lzma };

struct VtkEncoding {
  Element size_type;  ///< of the numbers that come before the data
  Compressor compressor = Compressor::none;
  bool is_base64 = true;
};

/// Throws Error unless the array that `stored` starts with says that it has `size` bytes.
void require_vtk_size(const Bytes& stored, const VtkEncoding& encoding, std::size_t size);

/// The array that `stored` starts with. Throws Error unless it has exactly `size` bytes.
Bytes decode_vtk(const Bytes& stored, const VtkEncoding& encoding, std::size_t size);

}  // namespace reprove::fields
