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

/// Calls work(begin, end) for ranges of about `size` that cover 0 to `count`, on all cores. What
/// one of them throws is passed on.
void in_ranges(std::size_t count, std::size_t size,
               const std::function<void(std::size_t, std::size_t)>& work);

/// Calls work(0) and work(1), at once if there is a core for each. If both throw, the first wins.
void side_by_side(const std::function<void(std::size_t)>& work);

}  // namespace reprove
