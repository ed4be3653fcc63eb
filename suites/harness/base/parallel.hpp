#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace reprove {

/// The cores that this process may use, by its affinity and its cgroup's quota.
int core_count();

/// What each piece of work needs of something that is limited. Empty if nothing is.
struct Budget {
  std::vector<double> needs;
  double limit = 0;
};

/// Calls work(0), work(1)... on so many threads, starting them in that order and within the budget.
/// What exceeds it by itself runs alone. An idle thread helps with any oneTBB loops in the others.
void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work,
                 const Budget& budget = {});

}  // namespace reprove
