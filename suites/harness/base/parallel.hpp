#pragma once

#include <cstddef>
#include <functional>

namespace reprove {

/// The cores that this process may use.
int core_count();

/// Calls work(0), work(1)... on so many threads, starting them in that order. A thread that finds
/// none left helps with any oneTBB loops inside the others.
void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work);

}  // namespace reprove
