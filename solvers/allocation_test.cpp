// Eigen calls malloc itself, so replacing operator new would miss it.
#include <gtest/gtest.h>

#include <vector>

#include "reprove/solvers/allocation_testing.hpp"

namespace {
thread_local std::size_t allocations = 0;
}

#ifdef __SANITIZE_ADDRESS__
extern "C" void __sanitizer_malloc_hook(const volatile void* /*block*/, std::size_t /*size*/) {
  ++allocations;
}
#else
extern "C" void* __libc_malloc(std::size_t size);
extern "C" void* malloc(std::size_t size) noexcept {
  ++allocations;
  return __libc_malloc(size);
}
#endif

namespace reprove {

std::size_t allocations_in(const std::function<void()>& work) {
  const std::size_t before = allocations;
  work();
  return allocations - before;
}

TEST(Allocations, AreCounted) {
  std::vector<double> values;
  EXPECT_EQ(allocations_in([&] { values.resize(10); }), 1U);
  EXPECT_EQ(allocations_in([&] { values.resize(5); }), 0U);
}

}  // namespace reprove
