#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>
#include <vector>

namespace reprove {

/// Zeros, on huge pages where the system offers them. A walk up the rows of a large grid would
/// otherwise miss the address cache at every row.
inline std::vector<double> large_vector(std::size_t size) {
  std::vector<double> values;
  values.reserve(size);
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  void* start = values.data();
  std::size_t bytes = size * sizeof(double);
  if (std::align(huge_page, huge_page, start, bytes) != nullptr)
    ::madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
  values.resize(size);
  return values;
}

}  // namespace reprove
