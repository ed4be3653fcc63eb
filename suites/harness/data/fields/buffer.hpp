#pragma once

#include <sys/mman.h>

#include <cstdlib>
#include <new>
#include <vector>

#include "reprove/harness/base/files.hpp"

namespace reprove::fields {

/// Asks for huge pages. With small ones, faults and address look-ups take most of the time that a
/// large mesh needs.
template <class T>
struct HugePages {
  using value_type = T;

  HugePages() = default;
  template <class Other>
  explicit HugePages(const HugePages<Other>& /*other*/) {}

  static T* allocate(std::size_t count) {
    constexpr std::size_t page = 2 * mebibyte;
    const std::size_t size = count * sizeof(T);
    void* memory = nullptr;
    if (::posix_memalign(&memory, size > page ? page : alignof(std::max_align_t), size) != 0)
      throw std::bad_alloc();
    if (size > page) ::madvise(memory, size, MADV_HUGEPAGE);
    return static_cast<T*>(memory);
  }
  static void deallocate(T* memory, std::size_t /*count*/) { std::free(memory); }
  bool operator==(const HugePages&) const = default;
};

/// A vector with an entry for each point or cell.
template <class T>
using Buffer = std::vector<T, HugePages<T>>;

}  // namespace reprove::fields
