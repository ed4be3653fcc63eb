#pragma once

#include "reprove/harness/data/fields/mesh.hpp"

namespace reprove::fields {

/// Lists of indices of any lengths, such as the corners of each face. All throw Error.
class Lists {
 public:
  /// Each list ends before its entry in `ends`.
  Lists(const Array& entries, const Array& ends);
  Lists(Buffer<Index> entries, Buffer<Index> ends);

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  std::span<const Index> operator[](std::size_t i) const;

  /// These lists one after another, each after its length, as in a FaceList.
  [[nodiscard]] std::vector<Index> gather(std::span<const Index> chosen) const;

 private:
  Buffer<Index> entries_;
  Buffer<Index> ends_;
};

/// A mesh of just these cells, whose corners are points of the whole. Its points are numbered as
/// they first occur. Throws Error.
Mesh part_of(const Mesh& whole, CellType type, const std::vector<std::span<const Index>>& cells);

}  // namespace reprove::fields
