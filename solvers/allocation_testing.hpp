#pragma once

#include <cstddef>
#include <functional>

namespace reprove {

/// How often this thread calls malloc, or anything built on it, during `work`.
std::size_t allocations_in(const std::function<void()>& work);

}  // namespace reprove
